#include "orbpack/chebyshev_center.h"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <optional>

namespace orbpack {
namespace {

/// The points that fix a ball: at most four, and one more while a new point is being taken in.
struct Support {
  std::array<Vec3, 5> points;
  unsigned size = 0;

  void add(const Vec3& point) { points[size++] = point; }
};

/// The point of the support's affine hull that is equally far from all of it.
std::optional<Vec3> circumcenter(const Support& support) {
  constexpr double flatness = 1e-24;  // A squared sine below which points are degenerate.
  const Vec3& origin = support.points[0];
  if (support.size == 1) return origin;
  const Vec3 a = support.points[1] - origin;
  if (support.size == 2) return origin + a / 2;
  const Vec3 b = support.points[2] - origin;
  const double aa = a.squaredNorm();
  const double bb = b.squaredNorm();
  const Vec3 normal = a.cross(b);
  if (support.size == 3) {
    if (normal.squaredNorm() <= flatness * aa * bb) return std::nullopt;
    return origin + (aa * b - bb * a).cross(normal) / (2 * normal.squaredNorm());
  }
  const Vec3 c = support.points[3] - origin;
  const double cc = c.squaredNorm();
  const double volume = normal.dot(c);
  if (volume * volume <= flatness * aa * bb * cc) return std::nullopt;
  return origin + (aa * b.cross(c) + bb * c.cross(a) + cc * normal) / (2 * volume);
}

const Vec3& farthest(std::span<const Vec3> points, const Vec3& from) {
  return *std::max_element(points.begin(), points.end(), [&](const Vec3& a, const Vec3& b) {
    return (a - from).squaredNorm() < (b - from).squaredNorm();
  });
}

/// The smallest ball around the support and a point outside its ball, which becomes the support.
/// The outsider lies on that ball, so it is enough to try it with each subset of the others.
Ball take_in(Support& support, const Vec3& outsider) {
  Support all = support;
  all.add(outsider);
  Ball best{outsider, std::numeric_limits<double>::infinity()};
  for (unsigned subset = 1; subset < 1U << (all.size - 1); ++subset) {
    if (std::popcount(subset) > 3) continue;
    Support trial;
    trial.add(outsider);
    for (unsigned k = 0; k + 1 < all.size; ++k) {
      if ((subset >> k & 1U) != 0) trial.add(all.points[k]);
    }
    const std::optional<Vec3> center = circumcenter(trial);
    if (!center) continue;
    const double radius = (farthest({all.points.data(), all.size}, *center) - *center).norm();
    if (radius < best.radius) {
      best = {*center, radius};
      support = trial;
    }
  }
  return best;
}

}  // namespace

// Elzinga and Hearn's exchange algorithm: take in the farthest point until none is outside. The
// ball grows at each step, so no support comes twice.
Ball smallest_enclosing_ball(std::span<const Vec3> points) {
  Support support;
  support.add(points.front());
  Ball ball{points.front(), 0};
  while (true) {
    const Vec3& outsider = farthest(points, ball.center);
    const double reach = (outsider - ball.center).norm();
    if (reach <= ball.radius) return ball;
    const Ball grown = take_in(support, outsider);
    if (grown.radius <= ball.radius) return {ball.center, reach};  // Only rounding is left.
    ball = grown;
  }
}

}  // namespace orbpack
