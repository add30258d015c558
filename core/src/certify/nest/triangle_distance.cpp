#include "certify/nest/triangle_distance.h"

#include <algorithm>

namespace orbpack::checking {
namespace {

/// The share of the way along `edge` that is nearest to `offset`.
double nearest_share(const Vec3& offset, const Vec3& edge) {
  const double squared = edge.squaredNorm();
  return squared > 0 ? std::clamp(offset.dot(edge) / squared, 0.0, 1.0) : 0;
}

/// From where the two lines are nearest, a step to each segment in turn ends at the nearest pair.
double between_segments(const Vec3& p, const Vec3& u, const Vec3& q, const Vec3& v) {
  const Vec3 across = u.cross(v);
  const double area = across.squaredNorm();
  const double start = area > 0 ? std::clamp((q - p).cross(v).dot(across) / area, 0.0, 1.0) : 0;
  const Vec3 on_second = q + nearest_share(p + start * u - q, v) * v;
  return (p + nearest_share(on_second - p, u) * u - on_second).norm();
}

/// A triangle's plane, and another triangle's corners seen from it.
struct Over {
  Over(const Corners& ground, const Corners& other) : base(ground), normal(unit_normal(ground)) {
    for (int k = 0; k < 3; ++k) heights[k] = normal.dot(other[k] - base[0]);
  }

  double clearance() const { return std::max(heights.minCoeff(), -heights.maxCoeff()); }

  bool covers(const Vec3& x) const {
    for (int k = 0; k < 3; ++k) {
      if ((base[(k + 1) % 3] - base[k]).cross(x - base[k]).dot(normal) <= 0) return false;
    }
    return true;
  }

  /// The least height of a corner over the triangle's inside; 0 if an edge passes through that.
  double least_height(const Corners& other) const {
    double least = HUGE_VAL;
    for (int k = 0; k < 3; ++k) {
      const int next = (k + 1) % 3;
      if (covers(other[k])) least = std::min(least, std::abs(heights[k]));
      if (heights[k] * heights[next] >= 0) continue;
      const double share = heights[k] / (heights[k] - heights[next]);
      if (covers(other[k] + share * (other[next] - other[k]))) return 0;
    }
    return least;
  }

  const Corners& base;
  Vec3 normal;
  Vec3 heights;
};

}  // namespace

double distance_between(const Corners& a, const Corners& b, double reach) {
  const Over over_a(a, b);
  if (over_a.clearance() >= reach) return reach;
  const Over over_b(b, a);
  if (over_b.clearance() >= reach) return reach;
  double least = std::min(over_a.least_height(b), over_b.least_height(a));
  for (int i = 0; i < 3 && least > 0; ++i) {
    for (int j = 0; j < 3; ++j) {
      least = std::min(least,
                       between_segments(a[i], a[(i + 1) % 3] - a[i], b[j], b[(j + 1) % 3] - b[j]));
    }
  }
  return least;
}

}  // namespace orbpack::checking
