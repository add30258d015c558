#pragma once

#include "orbpack/geometry.h"

namespace orbpack::planar {

inline Bounds2 grown(const Bounds2& box, double distance) {
  return {box.min().array() - distance, box.max().array() + distance};
}

/// Quarter turns come out exact.
inline Eigen::Matrix2d rotation_by(double angle) {
  const Eigen::Matrix2d turn = Eigen::Rotation2Dd(angle).matrix();
  const Eigen::Matrix2d square = turn.array().round() + 0.0;
  return (turn - square).norm() < 1e-14 ? square : turn;
}

}  // namespace orbpack::planar
