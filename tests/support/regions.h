#pragma once

#include <algorithm>

#include "orbpack/profile.h"
#include "run/random.h"

// Regions of lines and arcs, and places to put them.

namespace orbpack::testing {

inline Loop box_loop(double x0, double y0, double x1, double y1) {
  return rectangle_loop({Vec2(x0, y0), Vec2(x1, y1)});
}

inline Loop round_hole(const Vec2& center, double radius) {
  return reversed(circle_loop(center, radius));
}

/// Turned about the origin and then shifted. x is negated first if it lies face down.
inline Pose2 flat_pose(const Vec2& shift, double degrees = 0, bool face_down = false) {
  Pose2 pose = Eigen::Translation2d(shift) * Eigen::Rotation2Dd(degrees * M_PI / 180);
  if (face_down) pose.linear().col(0) *= -1;
  return pose;
}

inline Vec2 point_in(Random& random, const Bounds2& box) {
  return box.min() + box.sizes().cwiseProduct(Vec2{random.uniform(), random.uniform()});
}

/// A star of lines and arcs about the origin, within a radius of 12, and perhaps with a hole.
inline Region random_star(Random& random) {
  const int count = 5 + random.below(5);
  Loop outline;
  for (int k = 0; k < count; ++k) {
    const Eigen::Rotation2Dd turn(2 * M_PI * k / count);
    outline.push_back({turn * Vec2(random.uniform(6, 10), 0),
                       random.chance(0.5) ? random.uniform(-0.2, 0.3) : 0});
  }
  if (random.chance(0.5)) return {outline};
  return {outline, round_hole({0.3, 0}, random.uniform(1, 3))};
}

/// A rectangle, disk, slot or frame on whole numbers below 12. Two often share edges or touch.
inline Region random_tile(Random& random) {
  const auto whole = [&](int low, int high) { return 1.0 * low + random.below(high - low + 1); };
  const Vec2 a{whole(0, 3), whole(0, 3)};
  const Vec2 b = a + Vec2{whole(1, 3), whole(1, 4)};
  Loop loop = rectangle_loop({a, b});
  const std::size_t kind = random.below(5);
  if (kind == 0) return {circle_loop(a, whole(1, 3))};
  if (kind == 1) return {circle_loop(a, 3), round_hole(a, whole(1, 2))};
  if (kind == 2) return {rectangle_loop({a - Vec2(1, 1), b + Vec2(1, 1)}), reversed(loop)};
  if (kind == 3) loop[1].bulge = loop[3].bulge = 1;
  return {loop};
}

/// The same loop from another vertex, with its sides split at random.
inline Loop resplit(const Loop& loop, Random& random) {
  Loop split;
  for (const Segment& side : segments_of(loop)) {
    const double share = random.uniform(0.1, 0.9);
    split.push_back({side.from, std::tan(share * side.sweep() / 4)});
    split.push_back({side.point(share), std::tan((1 - share) * side.sweep() / 4)});
  }
  std::rotate(split.begin(), split.begin() + random.below(split.size()), split.end());
  return split;
}

inline double boundary_distance(const Region& region, const Vec2& x) {
  double least = HUGE_VAL;
  for (const Segment& side : segments_of(region)) least = std::min(least, side.distance(x));
  return least;
}

}  // namespace orbpack::testing
