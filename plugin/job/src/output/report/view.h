#pragma once

#include "orbpack/geometry.h"

namespace orbpack::report {

/// A place on the page, in millimetres from its top left corner.
using Point = Eigen::Vector2d;
using Area = Eigen::AlignedBox2d;

/// A parallel projection onto the page.
struct View {
  Vec3 right;
  Vec3 up;
  double scale = 1;             ///< Millimetres of paper for one of the model.
  Vec3 focus = Vec3::Zero();    ///< This point of the model
  Point place = Point::Zero();  ///< is drawn here.

  Vec3 toward_eye() const { return right.cross(up); }
  Point project(const Vec3& x) const {
    return place + scale * Point(right.dot(x - focus), -up.dot(x - focus));
  }
  /// Grows toward the eye, in millimetres of paper.
  double nearness(const Vec3& x) const { return scale * toward_eye().dot(x - focus); }
};

}  // namespace orbpack::report
