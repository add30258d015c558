#include "nest/overlap/no_fit_table.h"

#include <algorithm>

#include "nest/shape/distance_field.h"
#include "nest/shape/node_values.h"

namespace orbpack::nesting {
namespace {

constexpr float steps_in_cell = 128;
/// Within this many strides of touching, a node is measured and not interpolated.
constexpr double measured_band = 1.3;
/// Bodies that are flush seem to touch however far they overlap. So in cells, a node is taken for
/// clear only beyond this, and no node lies at a round offset.
constexpr float surely_clear = 0.02F;
constexpr double off_center = 0.382;

/// One of the neighbors that come before a node in memory.
struct Stride {
  int back;
  float length;
};

std::vector<Stride> strides_of(int x_stride, int y_stride) {
  std::vector<Stride> strides;
  for (int k = 14; k < 27; ++k) {
    const Node way(k / 9 - 1, k / 3 % 3 - 1, k % 3 - 1);
    strides.push_back({way.x() * x_stride + way.y() * y_stride + way.z(),
                       std::sqrt(static_cast<float>(way.square().sum()))});
  }
  return strides;
}

/// A sample's depth says little about the way out of a deep overlap. So all nodes but those beside
/// a clear one get their distance from these, by a chamfer transform. Rows may run into each other,
/// since the rim is clear, or is all overlap.
void deepen(std::vector<float>& depths, const std::vector<Stride>& strides) {
  const int reach = strides.back().back;
  const int end = static_cast<int>(depths.size()) - reach;
  std::vector<int> deep;
  for (int k = reach; k < end; ++k) {
    const auto leads_out = [&](const Stride& stride) {
      return std::min(depths[k - stride.back], depths[k + stride.back]) < -surely_clear;
    };
    if (depths[k] >= -surely_clear && std::ranges::none_of(strides, leads_out)) deep.push_back(k);
  }
  for (const int k : deep) depths[k] = INT16_MAX / steps_in_cell;
  for (const int way : {1, -1, 1}) {
    for (const int k : deep) {
      float least = depths[k];
      for (const auto& [back, length] : strides)
        least = std::min(least, depths[k - way * back] + length);
      depths[k] = least;
    }
    std::ranges::reverse(deep);
  }
}

}  // namespace

NoFitTable::NoFitTable(const Bounds& box, double cell, const Excess& excess)
    : unit_(static_cast<float>(cell) / steps_in_cell), cell_(cell) {
  NodeValues values(padded(box, cell), cell);
  const Node& cells = values.cells();
  origin_ = box.center() - cell * (cells.cast<double>() / 2 + off_center).matrix();
  last_ = to_float4(cells.cast<double>() * (1 - 1e-5));
  y_stride_ = cells.z() + 1;
  x_stride_ = (cells.y() + 1) * y_stride_;

  for (int stride = coarsest_stride; stride > 0; stride /= 2) {
    const double band = measured_band * stride;
    values.refine(stride, -band, band, [&](const Node& node) {
      const Vec3 offset = origin_ + cell * node.cast<double>().matrix();
      return static_cast<float>(-excess(offset, 1.2 * band * cell) / cell);
    });
  }

  std::vector<float> depths;
  depths.reserve((cells + 1).prod());
  values.for_each([&](const Node&, float depth) { depths.push_back(depth); });
  deepen(depths, strides_of(x_stride_, y_stride_));
  depths_.reserve(depths.size());
  for (const float depth : depths) {
    const float steps = std::min<float>(steps_in_cell * depth, INT16_MAX - 1);
    depths_.push_back(static_cast<std::int16_t>(steps + std::copysign(0.5F, steps)));
  }
}

}  // namespace orbpack::nesting
