#include "parts/rotations.h"

#include <algorithm>
#include <numeric>

namespace orbpack::nesting {
namespace {

constexpr double same_rotation = 1e-7;

Rotation about_z(double degrees) {
  const Rotation rotation(Eigen::AngleAxisd(degrees * std::numbers::pi / 180, Vec3::UnitZ()));
  return std::fmod(degrees, 90) == 0 ? Rotation(rotation.array().round()) : rotation;
}

/// The turns about z that bring the part's most level axis square to x and y.
std::vector<Rotation> squaring_rotations(const Rotation& part_axes) {
  Eigen::Index level = 0;
  part_axes.row(2).cwiseAbs().minCoeff(&level);
  const double angle = std::atan2(part_axes(1, level), part_axes(0, level));
  std::vector<Rotation> rotations;
  for (const double quarter : {0, 90, 180, 270}) {
    rotations.emplace_back(about_z(quarter) * about_z(-angle * 180 / std::numbers::pi));
  }
  return rotations;
}

}  // namespace

const std::vector<Rotation>& cube_rotations() {
  static const std::vector<Rotation> rotations = [] {
    std::vector<Rotation> all;
    for (int z = 0; z < 6; ++z) {
      Rotation tilt = Rotation::Zero();
      tilt.col(2)[(2 + z) % 3] = z < 3 ? 1 : -1;
      tilt.col(0)[z % 3] = 1;
      tilt.col(1) = tilt.col(2).cross(tilt.col(0));
      for (const double quarter : {0, 90, 180, 270}) all.emplace_back(tilt * about_z(quarter));
    }
    return all;
  }();
  return rotations;
}

Pose squared(Pose pose) {
  const Rotation square = pose.linear().array().round() + 0.0;
  if ((pose.linear() - square).norm() < 1e-13) pose.linear() = square;
  return pose;
}

Rotations::Rotations(const Turn& allowed, const Rotation& part_axes, const Rotation& room_axes) {
  if (allowed.rule == Turn::Rule::free) {
    orientations_ = cube_rotations();
    spin_.setIdentity();
    return;
  }
  std::vector<Rotation> rotations{Rotation::Identity()};
  if (allowed.rule == Turn::Rule::quarter) rotations = cube_rotations();
  if (allowed.rule == Turn::Rule::z && allowed.degrees == 0) {
    rotations = squaring_rotations(part_axes);
    const Vec3 axis = room_axes.row(2);
    spin_ = axis * axis.transpose();
  } else if (allowed.rule == Turn::Rule::z) {
    for (int k = 1; k * allowed.degrees < 360 - same_rotation; ++k)
      rotations.push_back(about_z(k * allowed.degrees));
  }
  for (const Rotation& each : rotations)
    orientations_.emplace_back(room_axes.transpose() * each * part_axes);
  std::ranges::stable_sort(orientations_, {}, [](const Rotation& orientation) {
    return std::round(orientation.cwiseAbs().sum() / same_rotation);
  });
}

Rotation Rotations::any(Random& random) const {
  if (spin_.isIdentity()) return random.rotation();
  if (!spins()) return random.pick(orientations_);
  const Vec3 axis = (spin_ * random.in_cube()).normalized();
  const Rotation spin(Eigen::AngleAxisd(random.uniform(0, 2 * std::numbers::pi), axis));
  return spin * random.pick(orientations_);
}

bool Rotations::allows(const Rotation& given) const {
  // A spin leaves its own axis where it is, and with no spin all must be.
  const Rotation kept = spins() ? spin_ : Rotation::Identity();
  return spin_.isIdentity() || std::ranges::any_of(orientations_, [&](const Rotation& orientation) {
           return (kept * (given - orientation)).norm() < same_rotation;
         });
}

}  // namespace orbpack::nesting
