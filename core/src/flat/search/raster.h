#pragma once

#include "flat/order/board.h"

namespace orbpack::flat {

/// Who is in each cell of a sheet, roughly, with the gap around it. It tells a good place from a
/// bad one in a few nanoseconds, however intricate the parts are.
class Raster {
 public:
  using Owner = std::uint16_t;

  Raster(const Bounds2& window, double cell, Owner nobody);

  void paint(const Shape& shape, const Vec2& at, double clearance, Owner owner, Work& work);
  /// Where two had painted a cell, the other is forgotten too.
  void erase(const Bounds2& box, Owner owner);

  /// The sum of the weights of those under the shape's probes. Its box, which has this low corner,
  /// must be in the window.
  float load(const Shape& shape, const Vec2& corner, std::span<const float> weights) const {
    const Eigen::Array2i first = ((corner - origin_).array() * scale_).cast<int>();
    const Owner* base = &owners_[first.y() * sizes_.x() + first.x()];
    float total = 0;
    for (const Eigen::Array2i& probe : shape.probes) {
      total += weights[base[probe.y() * sizes_.x() + probe.x()]];
    }
    return total;
  }

 private:
  /// The cells whose centers are in the interval, from the first to before the second.
  std::pair<int, int> cells(int axis, double low, double high) const;

  Vec2 origin_;
  double scale_;
  Eigen::Array2i sizes_;
  Owner nobody_;
  std::vector<Owner> owners_;
};

}  // namespace orbpack::flat
