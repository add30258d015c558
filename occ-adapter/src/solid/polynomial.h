#pragma once

#include <Eigen/LU>
#include <array>
#include <cmath>
#include <numbers>

#include "orbpack/geometry.h"

// Faces and edges are copied into polynomials on [-1, 1], in pieces small enough for the copy to be
// true. These are several times as fast as OpenCASCADE's evaluators, are safe to share between
// threads, and are alike for every kind of curve and surface.

namespace orbpack {

/// A polynomial has this many coefficients. With six, a piece that turns by 20° is true to 1e-8.
inline constexpr int order = 6;

/// The coefficients of a curve, by ascending power; or its points at the nodes.
using Coefficients = std::array<Vec3, order>;

/// The nodes of interpolation (Chebyshev's extrema). As they include the ends, pieces meet.
inline double node(int i) { return -std::cos(std::numbers::pi * i / (order - 1)); }

/// Where the error of interpolation is largest, and the two ends.
inline constexpr std::array<double, 7> checkpoints = {-1, -0.93, -0.56, 0, 0.56, 0.93, 1};

inline Coefficients interpolate(const Coefficients& points) {
  using Square = Eigen::Matrix<double, order, order>;
  static const Square inverse =
      Square(Square::NullaryExpr([](auto i, auto k) { return std::pow(node(i), k); })).inverse();
  Coefficients result;
  for (int k = 0; k < order; ++k) {
    result[k] = k == 0 ? points[0] : Vec3::Zero();
    for (int i = 1; i < order; ++i) result[k] += inverse(k, i) * (points[i] - points[0]);
  }
  return result;
}

/// A point of a curve, with its first and second derivatives.
struct CurveJet {
  Vec3 point, first, second;
};

/// Horner's rule on the first `count` coefficients.
inline CurveJet evaluate(const Coefficients& c, int count, double s) {
  CurveJet jet{c[count - 1], Vec3::Zero(), Vec3::Zero()};
  for (int k = count - 2; k >= 0; --k) {
    jet.second = jet.second * s + jet.first;
    jet.first = jet.first * s + jet.point;
    jet.point = jet.point * s + c[k];
  }
  jet.second *= 2;
  return jet;
}

/// How true the copies are to be.
struct Accuracy {
  explicit Accuracy(const Bounds& box)
      : noise(1e-13 * (box.sizes().norm() + box.center().norm())),
        copy(3e-9 * box.sizes().norm() + 10 * noise),
        trim(2e-7 * box.sizes().norm() + 10 * noise) {}

  double noise;  ///< A smaller coefficient is rounding.
  double copy;   ///< For faces and edges.
  double trim;   ///< For the outlines of faces, whose error counts only squared.
};

/// A piece turns by at most this angle, in radians, to either side of its middle. It then has one
/// nearest point, unless it is all almost equally near.
inline constexpr double piece_turn = 0.2;

/// A point that is locally nearest but for this angle is a contact. It bridges the gaps and kinks
/// that CAD files have between faces that are meant to be tangent. A sharper kink is a crease.
inline constexpr double contact_angle = 0.02;

}  // namespace orbpack
