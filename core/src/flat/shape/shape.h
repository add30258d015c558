#pragma once

#include <memory>

#include "flat/shape/box_grid.h"
#include "flat/shape/convex.h"

namespace orbpack::flat {

/// One way for a part to lie, about its center.
struct Orientation {
  Rotation turn;
  Bounds2 box;
};

/// A part in one orientation, or an obstacle, as convex pieces that hold it.
struct Shape {
  /// Of pieces that are not turned yet.
  Shape(std::uint32_t of_kind, const Orientation& lying, std::span<const ConvexPiece> cover);

  const Bounds2& box() const { return orientation.box; }
  PiecesView view() const {
    return {pieces.data(),
            boxes,
            {box().min().x(), box().min().y()},
            {box().max().x(), box().max().y()}};
  }

  std::uint32_t kind;
  Orientation orientation;
  std::vector<ConvexPiece> pieces;
  std::vector<BoxCluster> boxes;
  /// Points that are spread over its material, in cells of the raster from its box's low corner.
  std::vector<Eigen::Array2i> probes;
};

using ShapePtr = std::shared_ptr<const Shape>;

/// The box of all a + b.
inline Bounds2 sum(const Bounds2& a, const Bounds2& b) {
  return {a.min() + b.min(), a.max() + b.max()};
}

/// Calls `visit(interval)` for each pair of pieces that blocks `a`, and whose boxes come near at
/// some t in `range`. Returns how many pairs it has tried.
template <class Visit>
std::size_t for_each_blocked(const Shape& a, const Shape& b, const Sweep& sweep,
                             const Interval& range, const Visit& visit) {
  Bounds2 offsets = grown(Bounds2(Vec2(sweep.x, sweep.y)), sweep.clearance);
  offsets.min()[sweep.axis] += range.low;
  offsets.max()[sweep.axis] += range.high;
  std::size_t tried = 0;
  for (const ConvexPiece& ours : a.pieces) {
    const Bounds2 reach = sum(box_of(ours), offsets);
    if (!reach.intersects(b.box())) continue;
    for (const ConvexPiece& theirs : b.pieces) {
      if (!reach.intersects(box_of(theirs))) continue;
      ++tried;
      const Interval blocked = blocked_interval(ours, theirs, sweep);
      if (blocked.low < blocked.high) visit(blocked);
    }
  }
  return tried;
}

}  // namespace orbpack::flat
