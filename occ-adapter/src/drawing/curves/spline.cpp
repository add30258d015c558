#include "drawing/curves/spline.h"

#include <algorithm>
#include <array>

namespace orbpack::drawing {
namespace {

/// De Boor's algorithm, for a parameter between knots `span` and `span + 1`.
Vec3 spline_point(const Spline& spline, std::size_t span, double t) {
  const int degree = spline.degree;
  const std::size_t first = span - degree;
  std::array<Eigen::Vector4d, max_spline_degree + 1> points;
  for (int k = 0; k <= degree; ++k) {
    points[k] << spline.weights[first + k] * spline.controls[first + k], spline.weights[first + k];
  }
  for (int level = 1; level <= degree; ++level) {
    for (int k = degree; k >= level; --k) {
      const double low = spline.knots[first + k];
      const double share = (t - low) / (spline.knots[span + 1 + k - level] - low);
      points[k] = (1 - share) * points[k - 1] + share * points[k];
    }
  }
  return points[degree].head<3>() / points[degree].w();
}

}  // namespace

void plot_bezier(Plotter& plotter, const std::array<Vec3, 4>& controls) {
  const auto point = [&](double t) -> Vec3 {
    const double s = 1 - t;
    return s * s * (s * controls[0] + 3 * t * controls[1]) +
           t * t * (3 * s * controls[2] + t * controls[3]);
  };
  plotter.trace(point, 0, 1);
}

bool Spline::is_valid() const {
  return degree >= 1 && degree <= max_spline_degree && std::ssize(controls) > degree &&
         knots.size() == controls.size() + degree + 1 && std::ranges::is_sorted(knots) &&
         weights.size() == controls.size() && std::ranges::min(weights) > 0;
}

void plot_spline(Plotter& plotter, const Spline& spline) {
  for (std::size_t span = spline.degree; span < spline.controls.size(); ++span) {
    if (spline.knots[span] == spline.knots[span + 1]) continue;
    plotter.spend(spline.degree);
    plotter.trace([&](double t) { return spline_point(spline, span, t); }, spline.knots[span],
                  spline.knots[span + 1]);
  }
}

void plot_through(Plotter& plotter, std::vector<Vec3> points, bool closed,
                  const std::optional<Vec3>& first_tangent,
                  const std::optional<Vec3>& last_tangent) {
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (closed && points.size() > 1 && points.back() == points[0]) points.pop_back();
  const std::size_t count = points.size();
  if (count < 2) return;
  const auto next = [&](std::size_t k) { return (k + 1) % count; };
  const std::size_t chords = closed ? count : count - 1;

  // The curvature is continuous where these linear equations hold. Each sweep halves the error.
  constexpr int sweeps = 40;
  std::vector<Vec3> tangents(count, Vec3::Zero());
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    std::vector<Vec3> sums(count, Vec3::Zero());
    std::vector<double> weights(count, 0);
    for (std::size_t k = 0; k < chords; ++k) {
      const Vec3 chord = points[next(k)] - points[k];
      const double weight = 1 / chord.norm();
      for (const auto& [end, other] : {std::pair(k, next(k)), std::pair(next(k), k)}) {
        sums[end] += weight * (3 * weight * chord - tangents[other]);
        weights[end] += 2 * weight;
      }
    }
    for (std::size_t k = 0; k < count; ++k) tangents[k] = sums[k] / weights[k];
    if (!closed && first_tangent) tangents.front() = first_tangent->normalized();
    if (!closed && last_tangent) tangents.back() = last_tangent->normalized();
  }

  for (std::size_t k = 0; k < chords; ++k) {
    const Vec3& from = points[k];
    const Vec3& to = points[next(k)];
    const double third = (to - from).norm() / 3;
    plot_bezier(plotter, {from, from + third * tangents[k], to - third * tangents[next(k)], to});
  }
}

}  // namespace orbpack::drawing
