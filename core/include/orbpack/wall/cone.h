#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "orbpack/geometry.h"

namespace orbpack {

/// The directions within an angle of an axis, and their opposites. By default, all directions.
struct Cone {
  Vec3 axis = Vec3::UnitZ();
  double sine = 1;
  double cosine = 0;

  /// The one direction of a unit vector; all directions for a zero vector.
  static Cone along(const Vec3& unit) { return unit.isZero() ? Cone() : Cone{unit, 0, 1}; }

  /// A cone around all positive combinations of the given ones' directions. Zero cones give all.
  static Cone around(std::span<const Cone> cones) {
    Vec3 sum = Vec3::Zero();
    for (const Cone& cone : cones) sum += cone.axis;
    Cone result = along(sum.normalized());
    for (const Cone& cone : cones) {
      const Cone needed =
          Cone{result.axis, result.axis.cross(cone.axis).norm(), result.axis.dot(cone.axis)}
              .widened(cone.sine, cone.cosine);
      if (needed.sine > result.sine) result = needed;
    }
    return result;
  }

  /// Wider by the angle with this sine and cosine.
  Cone widened(double by_sine, double by_cosine) const {
    const double new_cosine = cosine * by_cosine - sine * by_sine;
    if (cosine <= 0 || new_cosine <= 0) return {axis, 1, 0};
    return {axis, sine * by_cosine + cosine * by_sine, new_cosine};
  }

  Cone widened(double angle) const { return widened(std::sin(angle), std::cos(angle)); }

  /// How far a vector is from the cone; not positive within it.
  double distance(const Vec3& v) const {
    return v.cross(axis).norm() * cosine - std::abs(v.dot(axis)) * sine;
  }
};

}  // namespace orbpack
