#include <algorithm>
#include <numbers>

#include "orbpack/profile.h"

// Arcs are reckoned from their chords, so that a very flat one loses no digits to its far center.

namespace orbpack {

double Segment::sweep() const { return 4 * std::atan(bulge); }

Vec2 Segment::center() const {
  return (from + to) / 2 + (1 - bulge * bulge) / (4 * bulge) * left_of(to - from);
}

double Segment::radius() const {
  return (to - from).norm() * (1 + bulge * bulge) / (4 * std::abs(bulge));
}

double Segment::length() const {
  return is_arc() ? radius() * std::abs(sweep()) : (to - from).norm();
}

Vec2 Segment::point(double share) const {
  if (share == 1) return to;
  if (!is_arc()) return from + share * (to - from);
  const double half = sweep() / 2;
  const Vec2 chord = Eigen::Rotation2Dd((share - 1) * half) * Vec2(to - from);
  return from + std::sin(share * half) / std::sin(half) * chord;
}

Vec2 Segment::tangent(double share) const {
  return Eigen::Rotation2Dd((share - 0.5) * sweep()) * (to - from).normalized();
}

double Segment::nearest(const Vec2& x) const {
  const Vec2 chord = to - from;
  if (chord.isZero(0)) return 0;
  if (!is_arc()) return std::clamp((x - from).dot(chord) / chord.squaredNorm(), 0.0, 1.0);
  const Vec2 ahead = chord.normalized();
  const Vec2 offset = x - (from + to) / 2 + bulge / 2 * left_of(chord);  // From the arc's middle.
  const double curvature = std::copysign(1 / radius(), bulge);
  const double angle =
      std::atan2(curvature * offset.dot(ahead), 1 - curvature * cross(ahead, offset));
  return std::clamp(0.5 + angle / sweep(), 0.0, 1.0);
}

Bounds2 Segment::bounds() const {
  Bounds2 box(from);
  box.extend(to);
  if (!is_arc()) return box;
  // It is at an extreme wherever it runs along an axis.
  constexpr double quarter = std::numbers::pi / 2;
  const double middle = std::atan2(to.y() - from.y(), to.x() - from.x());
  const double half = std::abs(sweep()) / 2;
  for (int k = std::ceil((middle - half) / quarter); k * quarter < middle + half; ++k) {
    box.extend(point(0.5 + (k * quarter - middle) / sweep()));
  }
  return box;
}

}  // namespace orbpack
