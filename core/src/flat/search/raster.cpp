#include "flat/search/raster.h"

#include <algorithm>

namespace orbpack::flat {

Raster::Raster(const Bounds2& window, double cell, Owner nobody)
    : origin_(window.min()),
      scale_(1 / cell),
      sizes_((window.sizes().array().max(0) * scale_).cast<int>() + 3),
      nobody_(nobody),
      owners_(sizes_.prod(), nobody) {}

std::pair<int, int> Raster::cells(int axis, double low, double high) const {
  const auto after = [&](double x) {
    return static_cast<int>(
        std::clamp<double>((x - origin_[axis]) * scale_ + 0.5, 0, sizes_[axis]));
  };
  return {after(low), after(std::max(low, high))};
}

void Raster::paint(const Shape& shape, const Vec2& at, double clearance, Owner owner, Work& work) {
  constexpr Work per_span = 25;
  for (const ConvexPiece& piece : shape.pieces) {
    const Bounds2 box = grown(box_of(piece), clearance).translated(at);
    const auto [bottom, top] = cells(1, box.min().y(), box.max().y());
    work += per_span * (top - bottom + 1);
    for (int row = bottom; row < top; ++row) {
      const auto [low, high] =
          span_at(piece, origin_.y() + (row + 0.5) / scale_ - at.y(), clearance);
      const auto [first, end] = cells(0, low + at.x(), high + at.x());
      std::fill_n(owners_.begin() + row * sizes_.x() + first, end - first, owner);
    }
  }
}

void Raster::erase(const Bounds2& box, Owner owner) {
  const auto [bottom, top] = cells(1, box.min().y(), box.max().y());
  const auto [first, end] = cells(0, box.min().x(), box.max().x());
  const Owner nobody = nobody_;
  for (int row = bottom; row < top; ++row) {
    for (Owner& cell : std::span(owners_).subspan(row * sizes_.x() + first, end - first)) {
      cell = cell == owner ? nobody : cell;
    }
  }
}

}  // namespace orbpack::flat
