#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack::nesting {

/// A point in single precision. The fourth number is 0, and only there to fill a register.
using Float4 = Eigen::Array4f;

inline Float4 to_float4(const Vec3& v) {
  return Eigen::Array4d(v.x(), v.y(), v.z(), 0).cast<float>();
}

/// The overlap of two bodies that do not turn, as a table over their offset: how far one must move
/// to be clear of the other. That is the depth in their no-fit polyhedron.
class NoFitTable {
 public:
  /// By how much the bodies are farther apart than they must be, or `reach` if that is less. For an
  /// overlap it is negative, and need be right only while that is shallow.
  using Excess = std::function<double(const Vec3& offset, double reach)>;

  /// The offsets of all overlaps are within the box.
  NoFitTable(const Bounds& box, double cell, const Excess& excess);

  double cell() const { return cell_; }
  Vec3 in_cells(const Vec3& offset) const { return (offset - origin_) / cell_; }

  /// The depth at an offset in cells, which is negative where the bodies are clear. `slope` gets
  /// its derivatives by those coordinates.
  [[gnu::always_inline]] float depth(const Float4& at, Float4& slope) const {
    if (at.min(last_ - at).minCoeff() < 0) return -HUGE_VALF;
    const Eigen::Array4i node = at.cast<int>();
    const Float4 share = at - node.cast<float>();
    const std::int16_t* low = &depths_[node.x() * x_stride_ + node.y() * y_stride_ + node.z()];
    const auto square = [&](const std::int16_t* first) -> Float4 {
      return Eigen::Array4i(first[0], first[y_stride_], first[x_stride_],
                            first[x_stride_ + y_stride_])
          .cast<float>();
    };
    const float x = share.x();
    const float y = share.y();
    const Float4 by_x = unit_ * Float4(1 - x, 1 - x, x, x);
    const Float4 by_y(1 - y, y, 1 - y, y);
    const Float4 floor = square(low);
    const Float4 rise = square(low + 1) - floor;
    const Float4 level = floor + share.z() * rise;
    slope = {unit_ * (level * by_y * Float4(-1, -1, 1, 1)).sum(),
             (level * by_x * Float4(-1, 1, -1, 1)).sum(), (rise * by_x * by_y).sum(), 0};
    return (level * by_x * by_y).sum();
  }

  /// The same at the nearest node only, which is enough to tell a good place from a bad one.
  [[gnu::always_inline]] float rough_depth(const Float4& at) const {
    const Eigen::Array4i node = (at.max(0).min(last_) + 0.5F).cast<int>();
    return unit_ * depths_[node.x() * x_stride_ + node.y() * y_stride_ + node.z()];
  }

 private:
  Float4 last_;  ///< The greatest coordinates that can be read.
  int x_stride_, y_stride_;
  float unit_;  ///< The depth that a 1 stands for.
  std::vector<std::int16_t> depths_;
  Vec3 origin_;
  double cell_;
};

}  // namespace orbpack::nesting
