#pragma once

#include "flat/shape/shape.h"
#include "orbpack/cut_plan.h"

namespace orbpack::flat {

/// One kind of sheet, as the search sees it.
struct Bin {
  Bin(const CutProblem& problem, std::size_t sheet_number);

  bool takes(const Bounds2& box) const {
    return (box.sizes() - window.sizes()).maxCoeff() <= slack;
  }
  double low() const { return window.min()[axis]; }
  double high() const { return window.max()[axis]; }

  std::size_t sheet;  ///< Among the problem's.
  Bounds2 window;     ///< Its box, less the margin.
  int axis;           ///< Of its length.
  double area;
  bool remnant;
  bool rectangular;
  /// By how much a distance may fall short. Exact fits need some, and the certifier allows more.
  double slack;
  std::optional<std::size_t> count;  ///< How many there are to take.

  /// What its box has beyond it, each of one piece.
  std::vector<Shape> obstacles;
  BoxGrid obstacle_grid;
};

/// One kind of part, about the center of its box.
struct Kind {
  Kind(const CutProblem& problem, std::size_t part_number, std::span<const Bin> bins);

  Orientation exactly(const Rotation& turn) const;
  /// The same, quickly, with a box that may be a little too large.
  Orientation tilted(const Rotation& turn) const;
  /// Whether a side that an operator would want square to the sheet is not.
  bool is_askew(const Rotation& turn) const;
  bool fits(const Bin& bin) const;

  std::size_t part;  ///< Among the problem's.
  std::optional<std::size_t> quantity;
  Vec2 center;
  Region region;
  Polygon hull;
  double area;
  double outline_area = 0;  ///< With the holes.
  double size;              ///< The side of a square of that.
  double radius = 0;        ///< About its center.
  bool round = false;       ///< Whether its outline is that circle.
  /// The unit directions of its long straight sides.
  std::vector<Vec2> sides;

  /// Those that its rule allows, or the square ones if that allows any. The smallest box is first.
  std::vector<Orientation> orientations;
  double fullness = 0;  ///< The share of that box that the outline takes.
  bool spins = false;   ///< Whether any angle is allowed, and could gain.
};

}  // namespace orbpack::flat
