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
  std::uint32_t kind;
  Orientation orientation;
  std::vector<Convex> pieces;
  /// Points that are spread over its material, in cells of the raster from its box's low corner.
  std::vector<Eigen::Array2i> probes = {};

  const Bounds2& box() const { return orientation.box; }
};

using ShapePtr = std::shared_ptr<const Shape>;

/// The box of all a + b.
inline Bounds2 sum(const Bounds2& a, const Bounds2& b) {
  return {a.min() + b.min(), a.max() + b.max()};
}

/// Calls `visit(piece of a, piece of b)` for those whose boxes meet at one of the offsets of `a`.
template <class Visit>
void for_each_pair(const Shape& a, const Shape& b, const Bounds2& offsets, const Visit& visit) {
  for (const Convex& ours : a.pieces) {
    const Bounds2 reach = sum(ours.box(), offsets);
    if (!reach.intersects(b.box())) continue;
    for (const Convex& theirs : b.pieces) {
      if (reach.intersects(theirs.box())) visit(ours, theirs);
    }
  }
}

}  // namespace orbpack::flat
