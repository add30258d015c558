#include "orbpack/profile.h"

#include "orbpack/segment_pairs.h"

namespace orbpack {
namespace {

Segment segment_at(std::span<const Vertex> loop, std::size_t k) {
  return {loop[k].point, loop[k + 1 < loop.size() ? k + 1 : 0].point, loop[k].bulge};
}

/// The area between an arc and its chord, with the sign of its bulge.
double cap_area(const Segment& arc) {
  const double angle = arc.sweep();
  constexpr double flat = 1e-3;  // Below this, the difference would be mostly rounding.
  const double excess = std::abs(angle) < flat ? std::pow(angle, 3) / 6 : angle - std::sin(angle);
  return std::pow(arc.radius(), 2) * excess / 2;
}

void move_path(const Pose2& pose, std::vector<Vertex>& path) {
  const double sense = is_mirrored(pose) ? -1 : 1;
  for (Vertex& vertex : path) vertex = {pose * vertex.point, sense * vertex.bulge + 0.0};
}

}  // namespace

std::vector<Segment> segments_of(std::span<const Vertex> path, bool closed) {
  std::vector<Segment> segments;
  segments.reserve(path.size());
  for (std::size_t k = 0; k + (closed ? 0 : 1) < path.size(); ++k) {
    segments.push_back(segment_at(path, k));
  }
  return segments;
}

std::vector<Segment> segments_of(const Region& region) {
  std::vector<Segment> segments;
  for (const Loop& loop : region) {
    for (std::size_t k = 0; k < loop.size(); ++k) segments.push_back(segment_at(loop, k));
  }
  return segments;
}

Loop rectangle_loop(const Bounds2& box) {
  return {
      {box.min()}, {box.corner(Bounds2::BottomRight)}, {box.max()}, {box.corner(Bounds2::TopLeft)}};
}

Loop circle_loop(const Vec2& center, double radius) {
  return {{center + Vec2(radius, 0), 1}, {center - Vec2(radius, 0), 1}};
}

Loop polygon_loop(std::span<const Vec2> corners) {
  Loop loop;
  loop.reserve(corners.size());
  for (const Vec2& corner : corners) loop.push_back({corner});
  return loop;
}

Loop reversed(const Loop& loop) {
  Loop back;
  back.reserve(loop.size());
  for (std::size_t k = loop.size(); k-- > 0;) {
    back.push_back({segment_at(loop, k).to, 0.0 - loop[k].bulge});
  }
  return back;
}

double area_of(const Loop& loop) {
  double area = 0;
  for (const Segment& side : segments_of(loop)) {
    area += cross(side.from - loop[0].point, side.to - loop[0].point) / 2;
    if (side.is_arc()) area += cap_area(side);
  }
  return area;
}

double area_of(const Region& region) {
  double area = 0;
  for (const Loop& loop : region) area += area_of(loop);
  return area;
}

double length_of(const Region& region) {
  double length = 0;
  for (const Segment& side : segments_of(region)) length += side.length();
  return length;
}

Bounds2 bounds_of(const Loop& loop) {
  Bounds2 box;
  for (std::size_t k = 0; k < loop.size(); ++k) box.extend(segment_at(loop, k).bounds());
  return box;
}

Bounds2 bounds_of(const Region& region) {
  Bounds2 box;
  for (const Loop& loop : region) box.extend(bounds_of(loop));
  return box;
}

// That of the chord, and one more for an arc that has x between itself and its chord. A point on
// a chord counts as a little to the right of it, and by much less above it.
int planar::winding_part(const Segment& side, const Vec2& x) {
  const Vec2 a = side.from - x;
  const Vec2 b = side.to - x;
  const double height = cross(a, b);
  const bool on_left = height != 0 ? height > 0 : a.y() != b.y() ? b.y() < a.y() : b.x() > a.x();
  int turns = 0;
  if (a.y() <= 0 && b.y() > 0 && on_left) ++turns;
  if (b.y() <= 0 && a.y() > 0 && !on_left) --turns;
  if (!side.is_arc() || on_left == (side.bulge > 0)) return turns;
  // Inside the circle, the chord is seen under a wider angle than from the arc.
  const double rise = std::abs(side.bulge);
  if (2 * rise * a.dot(b) < (rise * rise - 1) * std::abs(height)) turns += on_left ? -1 : 1;
  return turns;
}

int winding(const Loop& loop, const Vec2& x) {
  int turns = 0;
  for (std::size_t k = 0; k < loop.size(); ++k) {
    turns += planar::winding_part(segment_at(loop, k), x);
  }
  return turns;
}

bool contains(const Region& region, const Vec2& x) {
  int turns = 0;
  for (const Loop& loop : region) turns += winding(loop, x);
  return turns > 0;
}

Region moved(const Pose2& pose, Region region) {
  for (Loop& loop : region) {
    move_path(pose, loop);
    if (is_mirrored(pose)) loop = reversed(loop);
  }
  return region;
}

Profile moved(const Pose2& pose, Profile profile) {
  profile.region = moved(pose, std::move(profile.region));
  for (Pocket& pocket : profile.pockets) {
    pocket.region = moved(pose, std::move(pocket.region));
    const bool on_top = (pocket.side == Pocket::Side::top) != is_mirrored(pose);
    pocket.side = on_top ? Pocket::Side::top : Pocket::Side::bottom;
  }
  for (Mark& mark : profile.marks) move_path(pose, mark.path);
  return profile;
}

}  // namespace orbpack
