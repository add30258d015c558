#pragma once

#include <optional>

#include "drawing/curves/plotter.h"

namespace orbpack::drawing {

inline constexpr int max_spline_degree = 25;

void plot_bezier(Plotter& plotter, const std::array<Vec3, 4>& controls);

/// A rational B-spline.
struct Spline {
  int degree = 3;
  std::vector<Vec3> controls;
  std::vector<double> knots;
  std::vector<double> weights;  ///< One for each control point.

  bool is_valid() const;
};

void plot_spline(Plotter& plotter, const Spline& spline);

/// The cubic spline through the points, with the lengths of their chords as its parameter. An end
/// that has no tangent has no curvature.
void plot_through(Plotter& plotter, std::vector<Vec3> points, bool closed,
                  const std::optional<Vec3>& first_tangent,
                  const std::optional<Vec3>& last_tangent);

}  // namespace orbpack::drawing
