#pragma once

#include <tbb/parallel_for.h>

#include <vector>

#include "orbpack/geometry.h"

namespace orbpack::nesting {

using Node = Eigen::Array3i;

/// The first nodes to be measured are this many cells apart.
inline constexpr int coarsest_stride = 4;

/// Distances at the nodes of a grid, from coarse to fine. The work grows with the surface, not the
/// volume.
class NodeValues {
 public:
  /// The grid covers the box, and has its center.
  NodeValues(const Bounds& box, double cell)
      : cells_((box.sizes().array() / (coarsest_stride * cell)).ceil().cast<int>() *
               coarsest_stride),
        values_((cells_ + 1).prod()) {}

  const Node& cells() const { return cells_; }

  float& operator[](const Node& node) {
    const Node at = node.min(cells_);
    return values_[(at.x() * (cells_.y() + 1) + at.y()) * (cells_.z() + 1) + at.z()];
  }

  /// Sets the nodes at this stride from those at twice that. Any that seems to lie from `near` to
  /// `far` is measured.
  template <class Measure>
  void refine(int stride, double near, double far, const Measure& measure) {
    tbb::parallel_for(0, cells_.x() + 1, stride, [&](int x) {
      for (int y = 0; y <= cells_.y(); y += stride) {
        for (int z = 0; z <= cells_.z(); z += stride) {
          const Node node(x, y, z);
          const Node odd(x & stride, y & stride, z & stride);
          if (stride < coarsest_stride && odd.isZero()) continue;
          const float guess = stride < coarsest_stride ? between(node, odd) : 0;
          (*this)[node] = guess < near || guess > far ? guess : measure(node);
        }
      }
    });
  }

  /// Calls `visit(node, value)`, with z running fastest.
  template <class Visit>
  void for_each(const Visit& visit) const {
    const float* value = values_.data();
    for (int x = 0; x <= cells_.x(); ++x) {
      for (int y = 0; y <= cells_.y(); ++y) {
        for (int z = 0; z <= cells_.z(); ++z) visit(Node(x, y, z), *value++);
      }
    }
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

}  // namespace orbpack::nesting
