#pragma once

#include <cmath>

#include "orbpack/geometry.h"

namespace orbpack {

struct Line {
  /// `along` has unit length.
  Line(const Vec3& through, const Vec3& along) : origin(through), direction(along) {
    across.row(0) = along.unitOrthogonal();
    across.row(1) = along.cross(Vec3(across.row(0)));
  }

  Vec3 origin;
  Vec3 direction;
  Eigen::Matrix<double, 2, 3> across;  ///< Projects on the plane at right angles.
};

/// The reciprocals of a direction's components, kept finite.
inline Vec3 reciprocal(const Vec3& direction) {
  return direction.unaryExpr([](double d) { return std::abs(d) > 1e-100 ? 1 / d : 1e100; });
}

/// Whether a line, given by a point and the `reciprocal` of its direction, meets a box. Rounding
/// errs toward yes.
inline bool meets(const Bounds& box, const Vec3& origin, const Vec3& inverse) {
  const Vec3 a = (box.min() - origin).cwiseProduct(inverse);
  const Vec3 b = (box.max() - origin).cwiseProduct(inverse);
  const double enter = a.cwiseMin(b).maxCoeff();
  return enter - 1e-14 * std::abs(enter) <= a.cwiseMax(b).minCoeff();
}

}  // namespace orbpack
