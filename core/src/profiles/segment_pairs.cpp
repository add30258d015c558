#include "orbpack/segment_pairs.h"

#include <algorithm>
#include <numbers>

namespace orbpack::planar {
namespace {

/// A segment's whole line or circle: where curvature·|x|²/2 = normal·x, with x from its start. The
/// form has no center, so it holds for lines and loses no digits for flat arcs.
struct Carrier {
  explicit Carrier(const Segment& segment) : start(segment.from) {
    const Vec2 chord = segment.to - segment.from;
    const double length = chord.norm();
    if (length == 0) return;
    const double bulge = segment.bulge;
    const double scale = 1 / (length * (1 + bulge * bulge));
    normal = scale * ((1 - bulge * bulge) * left_of(chord) + 2 * bulge * chord);
    curvature = 4 * bulge * scale;
  }

  Vec2 start;
  Vec2 normal = Vec2::Zero();
  double curvature = 0;
};

/// Two segments and their radical axis, the line on which their carriers meet.
class SegmentPair {
 public:
  SegmentPair(const Segment& a, const Segment& b) : a_(&a), b_(&b), curved_(a) {
    Carrier other(b);
    if (std::abs(other.curvature) > std::abs(curved_.curvature)) {
      std::swap(a_, b_);
      std::swap(curved_, other);
    }
    const double ratio = other.curvature == 0 ? 0 : other.curvature / curved_.curvature;
    const Vec2 shift = other.start - curved_.start;
    const Vec2 normal = other.curvature * shift + other.normal - ratio * curved_.normal;
    unlikeness_ = normal.norm();
    if (!has_axis()) return;
    along_ = left_of(normal) / unlikeness_;
    foot_ = shift.dot(other.curvature / 2 * shift + other.normal) / normal.squaredNorm() * normal;
  }

  /// Calls `visit(point, distance to the other)` for each end.
  template <class Visit>
  void ends(const Visit& visit) const {
    for (const Vec2& end : {a_->from, a_->to}) visit(end, b_->distance(end));
    for (const Vec2& end : {b_->from, b_->to}) visit(end, a_->distance(end));
  }

  /// The same for the points between the ends at which the two run side by side.
  template <class Visit>
  void parallels(const Visit& visit) const {
    if (!has_axis() || curved_.curvature == 0) return;
    const Vec2 chord = a_->to - a_->from;
    const double angle = std::atan2(cross(chord, along_), chord.dot(along_));
    for (const double turn : {angle, angle - std::copysign(std::numbers::pi, angle)}) {
      const double share = 0.5 + turn / a_->sweep();
      if (share <= 0 || share >= 1) continue;
      const Vec2 x = a_->point(share);
      visit(x, b_->distance(x));
    }
  }

  /// The same, with the distances to both added, for the points at which the carriers cross by
  /// more than `tolerance`. Where they just touch, rounding would make two points of one.
  template <class Visit>
  void crossings(double tolerance, const Visit& visit) const {
    if (!has_axis()) return;
    const double slope = curved_.normal.dot(along_);
    const double value = foot_.dot(curved_.curvature / 2 * foot_ - curved_.normal);
    const double discriminant = slope * slope - 2 * curved_.curvature * value;
    if (discriminant * unlikeness_ <= tolerance * std::abs(curved_.curvature)) return;
    const double sum = slope + std::copysign(std::sqrt(discriminant), slope);
    const auto visit_root = [&](double root) {
      const Vec2 x = curved_.start + foot_ + root * along_;
      visit(x, a_->distance(x) + b_->distance(x));
    };
    visit_root(2 * value / sum);
    if (curved_.curvature != 0) visit_root(sum / curved_.curvature);
  }

 private:
  bool has_axis() const {
    constexpr double concentric = 1e-12;  // Rounding, in a sum of unit vectors.
    return unlikeness_ > concentric;
  }

  const Segment* a_;  ///< The more curved.
  const Segment* b_;
  Carrier curved_;
  double unlikeness_;         ///< How fast the carriers part, with the distance from the axis.
  Vec2 foot_ = Vec2::Zero();  ///< Of the axis, from the start of `a_`.
  Vec2 along_ = Vec2::Zero();
};

}  // namespace

double distance_between(const Segment& a, const Segment& b) {
  double least = HUGE_VAL;
  const auto lower = [&](const Vec2& /*x*/, double distance) { least = std::min(least, distance); };
  const SegmentPair pair(a, b);
  pair.ends(lower);
  pair.parallels(lower);
  pair.crossings(0, lower);
  return least;
}

std::vector<Vec2> meetings(const Segment& a, const Segment& b, double tolerance) {
  std::vector<Vec2> points;
  const auto keep = [&](const Vec2& x, double distance) {
    if (distance <= tolerance) points.push_back(x);
  };
  const SegmentPair pair(a, b);
  pair.ends(keep);
  const auto is_apart = [&](const Vec2& x) { return (x - points[0]).norm() > tolerance; };
  const bool share_a_line = !a.is_arc() && !b.is_arc() && std::ranges::any_of(points, is_apart);
  const std::size_t ends = points.size();
  pair.parallels(keep);
  if (points.size() == ends && !share_a_line) pair.crossings(tolerance, keep);
  return points;
}

}  // namespace orbpack::planar
