#pragma once

#include <Eigen/Geometry>
#include <string>

namespace orbpack {

using Vec3 = Eigen::Vector3d;
using Bounds = Eigen::AlignedBox3d;
/// A rotation followed by a translation.
using Pose = Eigen::Isometry3d;

using Vec2 = Eigen::Vector2d;
using Bounds2 = Eigen::AlignedBox2d;
/// A rotation, or a reflection for a part that lies face down, followed by a translation.
using Pose2 = Eigen::Isometry2d;

struct Ball {
  Vec3 center = Vec3::Zero();
  double radius = 0;
};

/// A point for a message: "(1, 2.5, 0)".
std::string point_text(const Vec3& point);

}  // namespace orbpack
