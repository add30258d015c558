#pragma once

#include <vector>

#include "kernels/cloud_kernels.h"
#include "nest/shape/boundary.h"

namespace orbpack::nesting {

/// A boundary's signed distance on a grid, read by trilinear interpolation. It is right on flat
/// faces, and rounds edges off by a fraction of a cell.
class DistanceField {
 public:
  DistanceField() = default;
  /// Distances from 0 to `clearance` get the most care.
  DistanceField(const Boundary& boundary, const Bounds& box, double cell, double clearance);

  double cell() const { return cell_; }
  const Vec3& origin() const { return origin_; }

  GridView view() const {
    return {cells_.data(), last_, x_stride_, y_stride_, static_cast<float>(cell_), rim_, unit_};
  }

  /// Beyond the grid it reads the nearest point of the grid.
  double distance(const Vec3& x) const;
  bool may_reach(const Ball& ball) const;

 private:
  Vec3 in_cells(const Vec3& x) const;

  Vec3 origin_ = Vec3::Zero();
  double cell_ = 1;
  float rim_ = HUGE_VALF;
  float unit_ = 1;
  std::array<float, 3> last_{};
  int x_stride_ = 0, y_stride_ = 0;
  std::vector<GridCell> cells_;
};

/// A box that is wider on all sides.
Bounds padded(const Bounds& box, double by);

/// The least cell from `wanted` up with which a grid over the box has at most so many nodes.
double affordable_cell(const Bounds& box, double wanted, double most_nodes);

}  // namespace orbpack::nesting
