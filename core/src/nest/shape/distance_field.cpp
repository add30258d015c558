#include "nest/shape/distance_field.h"

#include "nest/shape/node_values.h"

namespace orbpack::nesting {
namespace {

/// Within this many strides of the surface, a node is measured and not interpolated.
constexpr double band = 2.5;

/// Distances beyond this many cells are stored as that, so that 16 bits resolve a cell finely.
constexpr double farthest_stored = 64;

float least_on_sides(const NodeValues& values) {
  const Node& cells = values.cells();
  float least = HUGE_VALF;
  values.for_each([&](const Node& node, float value) {
    if ((node == 0 || node == cells).any()) least = std::min(least, value);
  });
  return least;
}

}  // namespace

DistanceField::DistanceField(const Boundary& boundary, const Bounds& box, double cell,
                             double clearance)
    : cell_(cell) {
  NodeValues values(box, cell);
  const Node& cells = values.cells();
  origin_ = box.center() - cell / 2 * cells.cast<double>().matrix();
  // Just short of the last node, where a reading still has a slope.
  for (int k = 0; k < 3; ++k) last_[k] = static_cast<float>(cells[k]) * (1 - 1e-5F);
  y_stride_ = cells.z() + 1;
  x_stride_ = (cells.y() + 1) * y_stride_;

  for (int stride = coarsest_stride; stride > 0; stride /= 2) {
    const double width = band * stride * cell;
    values.refine(stride, -width, clearance + width, [&](const Node& node) {
      return static_cast<float>(boundary.distance(origin_ + cell * node.cast<double>().matrix()));
    });
  }

  const float rim = least_on_sides(values);
  if (rim > 0) rim_ = rim;

  const double farthest = clearance + farthest_stored * cell;
  unit_ = static_cast<float>(farthest / INT16_MAX);
  cells_.resize((cells + 1).prod());
  tbb::parallel_for(0, cells.x() + 1, [&](int x) {
    for (int k = 0; k < x_stride_ * 8; ++k) {
      const int corner = k % 8;
      const Node node(x + (corner >> 2), k / 8 / y_stride_ + ((corner >> 1) & 1),
                      k / 8 % y_stride_ + (corner & 1));
      const double stored =
          std::clamp<double>(values[node], -farthest, farthest) / farthest * INT16_MAX;
      cells_[x * x_stride_ + k / 8].corners[corner] =
          static_cast<std::int16_t>(stored + std::copysign(0.5, stored));
    }
  });
}

Vec3 DistanceField::in_cells(const Vec3& x) const {
  return ((x - origin_) / cell_).cwiseMax(0).cwiseMin(Vec3(last_[0], last_[1], last_[2]));
}

double DistanceField::distance(const Vec3& x) const {
  const Vec3 at = in_cells(x);
  const Node node = at.cast<int>();
  const Vec3 share = at - node.cast<double>().matrix();
  const auto& corners = cells_[node.x() * x_stride_ + node.y() * y_stride_ + node.z()].corners;
  const auto between = [](double low, double high, double by) { return low + by * (high - low); };
  const auto edge = [&](int k) { return between(corners[k], corners[k + 1], share.z()); };
  const auto face = [&](int k) { return between(edge(k), edge(k + 2), share.y()); };
  return unit_ * between(face(0), face(4), share.x());
}

bool DistanceField::may_reach(const Ball& ball) const {
  const double reach = radius_allowance * ball.radius + cell_allowance * cell_;
  const double inside = distance(ball.center);
  const double beyond = (origin_ + cell_ * in_cells(ball.center) - ball.center).squaredNorm();
  return std::pow(std::max(inside, 0.0), 2) + beyond < reach * reach;
}

Bounds padded(const Bounds& box, double by) {
  return {box.min().array() - by, box.max().array() + by};
}

double affordable_cell(const Bounds& box, double wanted, double most_nodes) {
  double cell = wanted;
  while ((box.sizes().array() / cell + 1).prod() > most_nodes) cell *= 1.05;
  return cell;
}

}  // namespace orbpack::nesting
