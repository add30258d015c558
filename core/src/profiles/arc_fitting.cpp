// Greedy: from each vertex, the longest line or arc that fits.

#include <algorithm>

#include "orbpack/regions.h"
#include "profiles/longest_run.h"

namespace orbpack {
namespace planar {
namespace {

/// Points within this share of the tolerance are exactly on a line or an arc.
constexpr double exact_share = 1e-3;

/// The angle by which the way from a through b to c turns.
double turn_at(const Vec2& a, const Vec2& b, const Vec2& c) {
  return std::atan2(cross(b - a, c - b), (b - a).dot(c - b));
}

Segment arc_through(const Vec2& a, const Vec2& b, const Vec2& c) {
  return {a, c, std::tan(turn_at(a, b, c) / 2)};
}

/// Where the polyline turns sharply, or far more than at the points before and after.
std::vector<std::size_t> sharp_corners(const Polygon& points, bool closed) {
  constexpr double sharp = 0.5;  // Radians: more than between the chords of a sampled curve.
  constexpr double slight = 0.02;
  constexpr double far_more = 8;
  const std::size_t count = points.size();
  std::vector<double> turns(count);
  for (std::size_t k = closed ? 0 : 1; k + (closed ? 0 : 1) < count; ++k) {
    turns[k] =
        std::abs(turn_at(points[(k + count - 1) % count], points[k], points[(k + 1) % count]));
  }
  std::vector<std::size_t> corners;
  for (std::size_t k = 0; k < count; ++k) {
    const double around = std::max(turns[(k + count - 1) % count], turns[(k + 1) % count]);
    if (turns[k] > std::clamp(far_more * around, slight, sharp)) corners.push_back(k);
  }
  return corners;
}

/// Fits the stretches of an open polyline, which are given by the numbers of their ends.
class ArcFitter {
 public:
  ArcFitter(Polygon points, double tolerance) : points_(std::move(points)), tolerance_(tolerance) {
    for (std::size_t k = 1; k < points_.size(); ++k) {
      lengths_.push_back(lengths_.back() + (points_[k] - points_[k - 1]).norm());
    }
  }

  struct Run {
    std::size_t end;
    double bulge;
  };

  /// An exact line or arc wins if it gets nearly as far, since the longest would overshoot its end.
  Run run_from(std::size_t first, std::size_t last) const {
    constexpr double nearly = 0.7;
    const Run loose = longest(first, last, tolerance_);
    const Run exact = longest(first, loose.end, exact_share * tolerance_);
    const double reach = lengths_[exact.end] - lengths_[first];
    const bool finishes = loose.end == last;
    return !finishes && reach >= nearly * (lengths_[loose.end] - lengths_[first]) ? exact : loose;
  }

  /// The circle that it runs around, if it is closed.
  std::optional<Loop> circle() const {
    const std::size_t last = points_.size() - 1;
    const Segment arc =
        arc_through(points_[0], points_[between(0, last, 0.33)], points_[between(0, last, 0.67)]);
    if (!arc.is_arc()) return std::nullopt;
    const Vec2 center = arc.center();
    const double radius = arc.radius();
    const auto off = [&](const Vec2& x) { return std::abs((x - center).norm() - radius); };
    if (!follows(0, last, tolerance_, off)) return std::nullopt;
    return arc.bulge > 0 ? circle_loop(center, radius) : reversed(circle_loop(center, radius));
  }

 private:
  Run longest(std::size_t first, std::size_t last, double tolerance) const {
    double bulge = 0;
    const std::size_t end = longest_run(first, last, [&](std::size_t k) {
      const std::optional<double> found = bulge_of(first, k, tolerance);
      bulge = found.value_or(bulge);
      return found.has_value();
    });
    return {end, bulge};
  }

  std::optional<double> bulge_of(std::size_t first, std::size_t last, double tolerance) const {
    constexpr double greatest_bulge = 8;  // 330 degrees. Nearer ends would fix an arc badly.
    const Segment line{points_[first], points_[last]};
    const Segment arc = arc_through(line.from, points_[between(first, last, 0.5)], line.to);
    for (const Segment& fit : {line, arc}) {
      const auto off = [&](const Vec2& x) { return fit.distance(x); };
      if (std::abs(fit.bulge) <= greatest_bulge && follows(first, last, tolerance, off)) {
        return fit.bulge;
      }
    }
    return std::nullopt;
  }

  /// Whether the points are within `tolerance` of a curve, and the middles of their chords near
  /// enough.
  template <class Distance>
  bool follows(std::size_t first, std::size_t last, double tolerance, const Distance& off) const {
    for (std::size_t k = first + 1; k <= last; ++k) {
      if (!(off(points_[k]) <= tolerance)) return false;
      if (off(Vec2((points_[k - 1] + points_[k]) / 2)) > tolerance_) return false;
    }
    return true;
  }

  /// The point between the ends that is at about a share of the way.
  std::size_t between(std::size_t first, std::size_t last, double share) const {
    const double length = std::lerp(lengths_[first], lengths_[last], share);
    return std::lower_bound(&lengths_[first + 1], &lengths_[last - 1], length) - lengths_.data();
  }

  Polygon points_;
  std::vector<double> lengths_ = {0};
  double tolerance_;
};

std::vector<Vertex> fit_open(const Polygon& points, double tolerance) {
  const ArcFitter fitter(points, tolerance);
  std::vector<std::size_t> ends = sharp_corners(points, false);
  ends.push_back(points.size() - 1);
  std::vector<Vertex> path;
  std::size_t first = 0;
  for (const std::size_t last : ends) {
    while (first < last) {
      const auto [end, bulge] = fitter.run_from(first, last);
      path.push_back({points[first], bulge});
      first = end;
    }
  }
  path.push_back({points.back()});
  return path;
}

/// From one of its points around to the same.
Polygon opened_at(Polygon points, std::size_t start) {
  std::rotate(points.begin(), points.begin() + start, points.end());
  points.push_back(points.front());
  return points;
}

Loop fit_closed(const Polygon& points, double tolerance) {
  const std::vector<std::size_t> corners = sharp_corners(points, true);
  std::size_t start = corners.empty() ? 0 : corners[0];
  if (corners.empty()) {
    const ArcFitter fitter(opened_at(points, 0), tolerance);
    if (const auto circle = fitter.circle()) return *circle;
    start = fitter.run_from(0, points.size()).end % points.size();  // Not amid a line or an arc.
  }
  Loop loop = fit_open(opened_at(points, start), tolerance);
  loop.pop_back();
  return loop;
}

}  // namespace
}  // namespace planar

std::vector<Vertex> fit_arcs(std::span<const Vec2> points, bool closed, double tolerance) {
  const auto same = [&](const Vec2& a, const Vec2& b) {
    return (a - b).norm() <= planar::exact_share * tolerance;
  };
  Polygon distinct;
  for (const Vec2& x : points) {
    if (distinct.empty() || !same(distinct.back(), x)) distinct.push_back(x);
  }
  if (distinct.size() > 1) distinct.back() = points.back();
  if (closed && distinct.size() > 1 && same(distinct.back(), distinct[0])) distinct.pop_back();
  if (distinct.size() < 3) return polygon_loop(distinct);
  return closed ? planar::fit_closed(distinct, tolerance) : planar::fit_open(distinct, tolerance);
}

}  // namespace orbpack
