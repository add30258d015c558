#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack {

/// Numbered points in cubic cells, for finding those near a place. Points may lie outside the box.
class CellGrid {
 public:
  /// Cells have at least the given side, and more if they would far outnumber the points expected.
  CellGrid(const Bounds& box, double side, std::size_t expected);
  CellGrid(const Bounds& box, double side, std::span<const Vec3> points);

  const std::vector<Vec3>& points() const { return points_; }
  void add(const Vec3& point);
  void move(std::size_t number, const Vec3& to);

  /// Calls `visit(number, squared_distance)` for each point within `reach` of x.
  template <class Visit>
  void for_each_near(const Vec3& x, double reach, const Visit& visit) const {
    const Cell low = cell_of(x.array() - reach);
    const Cell high = cell_of(x.array() + reach);
    for (int i = low.x(); i <= high.x(); ++i) {
      for (int j = low.y(); j <= high.y(); ++j) {
        for (int k = low.z(); k <= high.z(); ++k) {
          for (Link link = first_[index_of({i, j, k})]; link != none; link = next_[link]) {
            const double squared_distance = (points_[link] - x).squaredNorm();
            if (squared_distance < reach * reach) visit(std::size_t{link}, squared_distance);
          }
        }
      }
    }
  }

  /// The distance from x to the nearest point, or `reach` if that is less.
  double distance_to_nearest(const Vec3& x, double reach) const;

 private:
  using Cell = Eigen::Array3i;
  using Link = std::uint32_t;
  static constexpr Link none = UINT32_MAX;

  Cell cell_of(const Eigen::Array3d& x) const {
    return ((x - corner_) * inverse_side_).max(0).min((cells_ - 1).cast<double>()).cast<int>();
  }
  std::size_t index_of(const Cell& cell) const {
    return (static_cast<std::size_t>(cell.x()) * cells_.y() + cell.y()) * cells_.z() + cell.z();
  }
  Link& first_beside(const Vec3& x) { return first_[index_of(cell_of(x))]; }

  Eigen::Array3d corner_;
  double inverse_side_;
  Cell cells_;
  std::vector<Vec3> points_;
  std::vector<Link> first_;  ///< Of each cell's list.
  std::vector<Link> next_;   ///< After each point.
};

}  // namespace orbpack
