#include "orbpack/cut_plan.h"

#include <algorithm>
#include <numbers>

#include "orbpack/polygon.h"

namespace orbpack {

Axis length_axis(const Sheet& sheet, std::optional<Axis> along) {
  const Vec2 sizes = bounds_of(sheet.region).sizes();
  return along.value_or(sizes.y() > (1 + 1e-9) * sizes.x() ? Axis::y : Axis::x);
}

// The smallest rectangle has a side along one of the hull's (Freeman and Shapira, 1975).
double grain_angle(const Region& region) {
  constexpr double fineness = 1e-4;  // Of the region's size, for the chords of its arcs.
  constexpr double same = 1e-3;      // Areas or lengths that differ by this share are equal.
  constexpr double quarter = std::numbers::pi / 2;
  Polygon corners;
  for (const Polygon& polygon : polygons_of(region, fineness * bounds_of(region).sizes().norm())) {
    corners.insert(corners.end(), polygon.begin(), polygon.end());
  }
  const Polygon hull = convex_hull(std::move(corners));
  const auto sizes_at = [&](double angle) -> Vec2 {
    const Eigen::Matrix2d turn = Eigen::Rotation2Dd(angle).matrix();
    Bounds2 box;
    for (const Vec2& x : hull) box.extend(Vec2(turn * x));
    return box.sizes();
  };

  // Long sides first, so that a straight edge wins over the chords of a rounded corner beside it.
  std::vector<Segment> sides = segments_of(polygon_loop(hull));
  std::ranges::stable_sort(sides, std::greater(), &Segment::length);
  constexpr std::size_t most_tried = 500;
  sides.resize(std::min(sides.size(), most_tried));
  double best = 0;
  Vec2 sizes = sizes_at(0);
  for (const Segment& side : sides) {
    const Vec2 way = side.to - side.from;
    const double angle = std::remainder(-std::atan2(way.y(), way.x()), quarter);
    const Vec2 turned = sizes_at(angle);
    if (turned.prod() >= (1 - same) * sizes.prod()) continue;
    best = angle;
    sizes = turned;
  }
  return sizes.y() > (1 + same) * sizes.x() ? best - std::copysign(quarter, best) : best;
}

}  // namespace orbpack
