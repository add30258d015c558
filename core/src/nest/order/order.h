#pragma once

#include <optional>
#include <set>

#include "nest/order/turning.h"
#include "nest/shape/figure.h"
#include "orbpack/nest.h"
#include "parts/plate.h"

namespace orbpack::nesting {

/// One copy of a part in the room.
struct Item {
  std::uint32_t kind = 0;
  Rotation turn = Rotation::Identity();
  Vec3 at = Vec3::Zero();
};

using Layout = std::vector<Item>;

/// One kind of part, centered in its natural frame.
struct Kind {
  Pose frame;  ///< From the figure's coordinates to the part's own.
  Figure figure;
  Turning turning;
  std::optional<std::size_t> quantity;
  double volume = 0;
  Vec3 half;             ///< Of its box. For a flat part the height is 0.
  double radius = 0;     ///< About its center.
  double size = 0;       ///< The side of a cube, or a square, of its volume.
  double thickness = 0;  ///< A mean one, from its volume and its surface.

  /// The tight box of the part so turned about its center.
  Bounds box(const Rotation& turn) const;
};

/// The points x with normal·x at least `offset`.
struct HalfSpace {
  Vec3 normal;
  double offset;
};

/// The stock, centered, and squared if the parts can follow. A plate's faces are level.
struct Room {
  Pose frame;  ///< From the room's coordinates to the stock's.
  Bounds box;  ///< What the parts must keep within: the stock's, less the margin.
  /// The matter around the stock, unless that is all of the box.
  std::optional<Figure> figure;
  double clearance = 0;  ///< From the figure.
  /// Along each axis, where a box can rest against a flat wall of the figure.
  std::array<std::set<double>, 3> ledges;

  Vec3 along;       ///< The direction of the length.
  double low = 0;   ///< Where the stock begins, along it.
  double high = 0;  ///< The farthest that a part may reach.
  /// For a box that is square to `along`: the axis on which the search may pretend that it goes on.
  std::optional<int> open_axis;

  /// The sides of the box, with the end moved to `top`.
  std::vector<HalfSpace> sides(double top, bool flat) const;
};

/// What is to be nested in what, made ready for the search.
class Order {
 public:
  /// Parts lie flat if the stock is a plate of their least thickness. With `layer` they lie flat
  /// in that, with the margin to its faces aside, in whatever way gives them its thickness.
  Order(const NestStock& stock, std::span<const NestPart> parts,
        std::span<const PartSurface> surfaces, const NestOptions& options,
        const std::optional<Plate>& layer = std::nullopt);

  std::vector<Kind> kinds;
  Room room;
  bool flat = false;
  double gap;
  /// By how much a distance may fall short. Exact fits need some; the certifier allows more.
  double slack = 0;
  double volume;  ///< Of the stock.

  int dimensions() const { return flat ? 2 : 3; }
  bool is_fixed() const;
  bool spins() const;
  /// The number of parts that were asked for by quantity.
  std::size_t wanted() const;
  std::vector<std::size_t> counts(const Layout& layout) const;
  /// The kinds of the parts with quantities that the layout lacks, the largest first.
  std::vector<std::uint32_t> missing(const Layout& layout) const;
  /// The kinds with no quantity, the largest first.
  std::vector<std::uint32_t> fillers() const;

  /// How far a part, or all, reach along the room.
  double top(const Item& item) const;
  double top(const Layout& layout) const;

  PlacedPart placed(const Item& item) const;
  std::vector<PlacedPart> placed(const Layout& layout) const;
  Item item(const PlacedPart& placed) const;

 private:
  std::vector<std::uint32_t> largest_first() const;
};

/// How good a layout is: by the volume of the parts with quantities, then of the others, and then
/// by its length.
struct Standing {
  Standing() = default;
  Standing(const Order& order, const Layout& layout);

  bool beats(const Standing& other) const;
  /// By a part, or where the length is what counts, by this share of it.
  bool is_ahead_of(const Standing& other, const Order& order, double share) const;

  double wanted = 0;
  double extra = 0;
  double top = HUGE_VAL;

 private:
  Standing(double of_wanted, double of_extra, double reach)
      : wanted(of_wanted), extra(of_extra), top(reach) {}
};

}  // namespace orbpack::nesting
