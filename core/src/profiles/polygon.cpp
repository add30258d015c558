#include "orbpack/polygon.h"

#include <algorithm>

namespace orbpack {
namespace {

/// The corners between an arc's ends: on it, or where its tangents meet.
void add_corners(const Segment& arc, double tolerance, bool by_tangents, Polygon& polygon) {
  constexpr double widest = 0.8;  // Radians of one chord, so that a circle has at least eight.
  const double angle = std::abs(arc.sweep());
  const double step = std::min(std::sqrt(7 * tolerance / arc.radius()), widest);
  const int chords = std::ceil(angle / step);
  if (!by_tangents) {
    for (int k = 1; k < chords; ++k) polygon.push_back(arc.point(1.0 * k / chords));
    return;
  }
  const double reach = arc.radius() * std::tan(angle / chords / 2);
  for (int k = 0; k < chords; ++k) {
    polygon.emplace_back(arc.point(1.0 * k / chords) + reach * arc.tangent(1.0 * k / chords));
  }
}

}  // namespace

Polygon polygon_of(const Loop& loop, double tolerance, Chords chords) {
  Polygon polygon;
  for (const Segment& side : segments_of(loop)) {
    polygon.push_back(side.from);
    if (!side.is_arc() || side.from == side.to) continue;
    const Chords tangents_lie = side.bulge > 0 ? Chords::outside : Chords::inside;
    add_corners(side, tolerance, chords == tangents_lie, polygon);
  }
  return polygon;
}

Polygons polygons_of(const Region& region, double tolerance, Chords chords) {
  Polygons polygons;
  for (const Loop& loop : region) polygons.push_back(polygon_of(loop, tolerance, chords));
  return polygons;
}

double area_of(const Polygon& polygon) {
  double area = 0;
  for (std::size_t k = 2; k < polygon.size(); ++k) {
    area += cross(polygon[k - 1] - polygon[0], polygon[k] - polygon[0]) / 2;
  }
  return area;
}

double area_of(const Polygons& polygons) {
  double area = 0;
  for (const Polygon& polygon : polygons) area += area_of(polygon);
  return area;
}

Bounds2 bounds_of(const Polygons& polygons) {
  Bounds2 box;
  for (const Polygon& polygon : polygons) {
    for (const Vec2& corner : polygon) box.extend(corner);
  }
  return box;
}

// Andrew's monotone chain.
Polygon convex_hull(Polygon points) {
  std::ranges::sort(points, {}, [](const Vec2& x) { return std::pair(x.x(), x.y()); });
  if (points.size() < 3) return points;
  Polygon hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t kept = hull.size() + 1;
    for (const Vec2& x : points) {
      while (hull.size() > kept && cross(hull.back() - hull.end()[-2], x - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(x);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

}  // namespace orbpack
