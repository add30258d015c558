#include "nest/shape/field.h"

#include <tbb/parallel_for.h>

namespace orbpack::nesting {
namespace {

using Node = Eigen::Array3i;

/// The first nodes to be measured are this many cells apart.
constexpr int coarsest_stride = 4;
/// Within this many strides of the surface, a node is measured and not interpolated.
constexpr double band = 2.5;

/// Distances beyond this many cells are stored as that, so that 16 bits resolve a cell finely.
constexpr double farthest_stored = 64;

/// Distances at the nodes, from coarse to fine. The work grows with the surface, not the volume.
class NodeValues {
 public:
  explicit NodeValues(Node cells) : cells_(std::move(cells)), values_((cells_ + 1).prod()) {}

  float& operator[](const Node& node) {
    const Node at = node.min(cells_);
    return values_[(at.x() * (cells_.y() + 1) + at.y()) * (cells_.z() + 1) + at.z()];
  }

  template <class Measure>
  void refine(int stride, double near, double far, const Measure& measure) {
    tbb::parallel_for(0, cells_.x() + 1, stride, [&](int x) {
      for (int y = 0; y <= cells_.y(); y += stride) {
        for (int z = 0; z <= cells_.z(); z += stride) {
          const Node node(x, y, z);
          const Node odd = node - node / (2 * stride) * (2 * stride);
          if (stride < coarsest_stride && odd.isZero()) continue;
          const float guess = stride < coarsest_stride ? between(node, odd) : 0;
          (*this)[node] = guess < near || guess > far ? guess : measure(node);
        }
      }
    });
  }

  float least_on_sides() {
    float least = HUGE_VALF;
    for (std::size_t k = 0; k < values_.size(); ++k) {
      const int row = static_cast<int>(k) / (cells_.z() + 1);
      const Node node(row / (cells_.y() + 1), row % (cells_.y() + 1),
                      static_cast<int>(k) % (cells_.z() + 1));
      if (((node == 0 || node == cells_) && cells_ > 0).any()) least = std::min(least, values_[k]);
    }
    return least;
  }

 private:
  float between(const Node& node, const Node& odd) {
    float sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
      sum += (*this)[node + odd * (2 * Node(corner & 1, (corner >> 1) & 1, corner >> 2) - 1)];
    }
    return sum / 8;
  }

  Node cells_;
  std::vector<float> values_;
};

}  // namespace

Field::Field(const Boundary& boundary, const Bounds& box, double cell, double clearance)
    : cell_(cell) {
  const Node cells =
      (box.sizes().array() / (coarsest_stride * cell)).ceil().cast<int>() * coarsest_stride;
  origin_ = box.center() - cell / 2 * cells.cast<double>().matrix();
  // Just short of the last node, where a reading still has a slope.
  for (int k = 0; k < 3; ++k) last_[k] = static_cast<float>(cells[k]) * (1 - 1e-5F);
  y_stride_ = cells.z() + 1;
  x_stride_ = (cells.y() + 1) * y_stride_;

  NodeValues values(cells);
  for (int stride = coarsest_stride; stride > 0; stride /= 2) {
    const double width = band * stride * cell;
    values.refine(stride, -width, clearance + width, [&](const Node& node) {
      return static_cast<float>(boundary.distance(origin_ + cell * node.cast<double>().matrix()));
    });
  }

  const float rim = values.least_on_sides();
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

Vec3 Field::in_cells(const Vec3& x) const {
  return ((x - origin_) / cell_).cwiseMax(0).cwiseMin(Vec3(last_[0], last_[1], last_[2]));
}

double Field::distance(const Vec3& x) const {
  const Vec3 at = in_cells(x);
  const Node node = at.cast<int>();
  const Vec3 share = at - node.cast<double>().matrix();
  const auto& corners = cells_[node.x() * x_stride_ + node.y() * y_stride_ + node.z()].corners;
  const auto between = [](double low, double high, double by) { return low + by * (high - low); };
  const auto edge = [&](int k) { return between(corners[k], corners[k + 1], share.z()); };
  const auto face = [&](int k) { return between(edge(k), edge(k + 2), share.y()); };
  return unit_ * between(face(0), face(4), share.x());
}

bool Field::may_reach(const Ball& ball) const {
  const double reach = radius_allowance * ball.radius + cell_allowance * cell_;
  const double inside = distance(ball.center);
  const double beyond = (origin_ + cell_ * in_cells(ball.center) - ball.center).squaredNorm();
  return std::pow(std::max(inside, 0.0), 2) + beyond < reach * reach;
}

double affordable_cell(const Bounds& box, double wanted, double most_nodes) {
  double cell = wanted;
  while ((box.sizes().array() / cell + 1).prod() > most_nodes) cell *= 1.05;
  return cell;
}

}  // namespace orbpack::nesting
