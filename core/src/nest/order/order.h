#pragma once

#include <optional>
#include <set>
#include <tuple>

#include "nest/order/tuning.h"
#include "nest/shape/collision_model.h"
#include "parts/part_surface.h"
#include "parts/problem.h"
#include "parts/rotations.h"

namespace orbpack::nesting {

/// One copy of a part in the room.
struct Item {
  std::uint32_t kind = 0;  ///< The number of its part.
  Rotation rotation = Rotation::Identity();
  Vec3 at = Vec3::Zero();
};

using Layout = std::vector<Item>;

/// How good a layout is: by the volume of the parts with quantities, then of the others, and then
/// by how far it reaches.
struct Score {
  double wanted = 0;
  double extra = 0;
  double top = HUGE_VAL;

  bool beats(const Score& other) const {
    return std::tie(wanted, extra, other.top) > std::tie(other.wanted, other.extra, top);
  }
};

struct Solution {
  Layout layout = {};
  Score score = {};
};

/// One kind of part, centered in its natural box.
struct Part {
  Pose frame;  ///< From the model's coordinates to the part's own.
  CollisionModel model;
  Rotations rotations;
  std::optional<std::size_t> quantity;
  double volume = 0;
  Vec3 half;             ///< Of its box.
  double radius = 0;     ///< About its center.
  double size = 0;       ///< The side of a cube of its volume.
  double thickness = 0;  ///< A mean one, from its volume and its surface.

  /// The tight box of the part so turned about its center.
  Bounds box(const Rotation& rotation) const;
};

/// The points x with normal·x at least `offset`.
struct HalfSpace {
  Vec3 normal;
  double offset;
};

/// The stock, centered, and squared if the parts can follow.
struct Room {
  Pose frame;  ///< From the room's coordinates to the stock's.
  Bounds box;  ///< What the parts must keep within: the stock's, less the margin.
  /// The matter around the stock, unless that is all of the box.
  std::optional<CollisionModel> wall;
  double clearance = 0;  ///< From the wall.
  /// Along each axis, where a box can rest against a flat piece of the wall.
  std::array<std::set<double>, 3> ledges;

  Vec3 along;       ///< The direction of the length.
  double low = 0;   ///< Where the stock begins, along it.
  double high = 0;  ///< The farthest that a part may reach.
  /// For a box that is square to `along`: the axis on which the search may pretend that it goes on.
  std::optional<int> open_axis;

  /// The sides of the box, with the end moved to `top`.
  std::vector<HalfSpace> sides(double top) const;
};

/// A problem, made ready for the search.
class Order {
 public:
  /// The problem must outlive it.
  Order(const NestProblem& stated, const PartSurfaces& surfaces, Tuning tuned = Tuning());

  const NestProblem& problem;
  Tuning tuning;
  std::vector<Part> parts;
  Room room;
  double gap;  ///< With the errors of mending.
  /// By how much a distance may fall short. Exact fits need some; the certifier allows more.
  double slack = HUGE_VAL;
  double volume;  ///< Of the stock.

  bool is_fixed() const { return nesting::is_fixed(problem); }
  bool spins() const;
  /// Of the parts with quantities.
  double wanted_volume() const;
  std::vector<std::size_t> counts(const Layout& layout) const;
  /// The kinds of the parts with quantities that the layout lacks, the largest first.
  std::vector<std::uint32_t> missing(const Layout& layout) const;
  /// The kinds with no quantity, the largest first.
  std::vector<std::uint32_t> fillers() const;

  /// How far a part, or all, reach along the room.
  double top(const Item& item) const;
  double top(const Layout& layout) const;
  /// Whether the stock is long enough for what reaches so far.
  bool holds(double reach) const { return reach <= room.high + slack; }
  /// The parts for which it is.
  Layout within_stock(Layout layout) const;

  Score score(const Layout& layout) const;
  /// By a part, or where the length is what counts, by this share of it.
  bool is_far_ahead(const Score& one, Score other, double share) const;

  PlacedPart placed(const Item& item) const;
  std::vector<PlacedPart> placed(const Layout& layout) const;
  Item item(const PlacedPart& placed) const;

 private:
  std::vector<std::uint32_t> largest_first() const;
};

}  // namespace orbpack::nesting
