#pragma once

#include "flat/order/order.h"
#include "flat/order/tuning.h"
#include "run/budget.h"

namespace orbpack::flat {

inline constexpr std::size_t most_usual_shapes = 12;

/// The parts of an order by their true shapes. Only boxes can be placed without these.
class Shapes {
 public:
  /// The order must outlive it. Once the budget has expired, parts are taken by their hulls.
  Shapes(const Order& order, const Tuning& tuning, Budget& budget);

  const Order& order() const { return order_; }
  /// Of the raster on which places are sampled.
  double cell() const { return cell_; }

  /// Those of a kind's first orientations.
  std::span<const ShapePtr> usual(std::uint32_t kind) const { return covers_[kind].usual; }
  ShapePtr of(std::uint32_t kind, const Orientation& orientation) const;

 private:
  struct Cover {
    std::vector<ConvexPiece> pieces;
    std::vector<Vec2> probes;
    std::vector<Shape> shapes;
    /// They own nothing, so that threads do not contend for their counts.
    std::vector<ShapePtr> usual;
  };

  Shape make(std::uint32_t kind, const Orientation& orientation) const;

  const Order& order_;
  double cell_;
  std::vector<Cover> covers_;
};

}  // namespace orbpack::flat
