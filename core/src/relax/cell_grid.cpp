#include "relax/cell_grid.h"

#include <cassert>
#include <utility>

namespace orbpack {

CellGrid::CellGrid(const Bounds& box, double side, std::size_t expected) : corner_(box.min()) {
  const double most_cells = 8.0 * expected + 64;
  const auto cells = [&] { return (box.sizes().array() / side).ceil().max(1).eval(); };
  while (cells().prod() > most_cells) side *= 1.25;
  inverse_side_ = 1 / side;
  cells_ = cells().cast<int>();
  first_.assign(cells_.prod(), none);
  points_.reserve(expected);
  next_.reserve(expected);
}

CellGrid::CellGrid(const Bounds& box, double side, std::span<const Vec3> points)
    : CellGrid(box, side, points.size()) {
  for (const Vec3& point : points) add(point);
}

void CellGrid::add(const Vec3& point) {
  next_.push_back(std::exchange(first_beside(point), points_.size()));
  points_.push_back(point);
}

void CellGrid::move(std::size_t number, const Vec3& to) {
  Link* link = &first_beside(points_[number]);
  for (; *link != number; link = &next_[*link]) assert(*link != none);  // It is in its cell.
  *link = next_[number];
  next_[number] = std::exchange(first_beside(to), number);
  points_[number] = to;
}

double CellGrid::distance_to_nearest(const Vec3& x, double reach) const {
  double least = reach * reach;
  for_each_near(x, reach, [&](std::size_t, double squared) { least = std::min(least, squared); });
  return std::sqrt(least);
}

}  // namespace orbpack
