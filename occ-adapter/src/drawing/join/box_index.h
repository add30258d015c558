#pragma once

#include <functional>
#include <unsupported/Eigen/BVH>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack::drawing {

/// Finds the boxes that meet a box.
class BoxIndex {
 public:
  template <class Items, class BoxOf>
  BoxIndex(const Items& items, const BoxOf& box_of) {
    for (const auto& item : items) boxes_.push_back(std::invoke(box_of, item));
    build();
  }

  const Bounds2& operator[](std::size_t k) const { return boxes_[k]; }

  /// Their numbers, rising. Throws InputError once the searches have found so many that they would
  /// take minutes: their cost grows as the square of the curves that are heaped in one place.
  std::vector<std::size_t> near(const Bounds2& box, double reach) const;
  std::vector<std::size_t> near(const Vec2& x, double reach) const {
    return near(Bounds2(x), reach);
  }

 private:
  void build();

  std::vector<Bounds2> boxes_;
  Eigen::KdBVH<double, 2, std::size_t> tree_;
  mutable std::size_t surplus_ = 0;
};

}  // namespace orbpack::drawing
