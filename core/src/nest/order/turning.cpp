#include "nest/order/turning.h"

#include <algorithm>
#include <numeric>

namespace orbpack::nesting {
namespace {

constexpr double same_turn = 1e-7;

Rotation about_z(double degrees) {
  const Rotation turn(Eigen::AngleAxisd(degrees * std::numbers::pi / 180, Vec3::UnitZ()));
  return std::fmod(degrees, 90) == 0 ? Rotation(turn.array().round()) : turn;
}

/// The turns about z that bring the part's most level axis square to x and y.
std::vector<Rotation> squaring_turns(const Rotation& part_axes) {
  Eigen::Index level = 0;
  part_axes.row(2).cwiseAbs().minCoeff(&level);
  const double angle = std::atan2(part_axes(1, level), part_axes(0, level));
  std::vector<Rotation> turns;
  for (const double quarter : {0, 90, 180, 270}) {
    turns.emplace_back(about_z(quarter) * about_z(-angle * 180 / std::numbers::pi));
  }
  return turns;
}

}  // namespace

const std::vector<Rotation>& cube_turns() {
  static const std::vector<Rotation> turns = [] {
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
  return turns;
}

Turning::Turning(const Turn& turn, const Rotation& part_axes, const Rotation& room_axes) {
  if (turn.rule == Turn::Rule::free) {
    stances_ = cube_turns();
    spin_.setIdentity();
    return;
  }
  std::vector<Rotation> turns{Rotation::Identity()};
  if (turn.rule == Turn::Rule::quarter) turns = cube_turns();
  if (turn.rule == Turn::Rule::z && turn.degrees == 0) {
    turns = squaring_turns(part_axes);
    const Vec3 axis = room_axes.row(2);
    spin_ = axis * axis.transpose();
  } else if (turn.rule == Turn::Rule::z) {
    for (int k = 1; k * turn.degrees < 360 - same_turn; ++k)
      turns.push_back(about_z(k * turn.degrees));
  }
  for (const Rotation& each : turns)
    stances_.emplace_back(room_axes.transpose() * each * part_axes);
  std::ranges::stable_sort(stances_, {}, [](const Rotation& stance) {
    return std::round(stance.cwiseAbs().sum() / same_turn);
  });
}

Turning Turning::lying(int axis) const {
  Turning flat;
  for (const Rotation& stance : stances_) {
    if (stance.col(axis).head<2>().norm() < same_turn) flat.stances_.push_back(stance);
  }
  if (spin_(2, 2) > 1 - same_turn) flat.spin_(2, 2) = 1;
  return flat;
}

Rotation Turning::any(Random& random) const {
  if (spin_.isIdentity()) return random.rotation();
  if (!spins()) return random.pick(stances_);
  const Vec3 axis = (spin_ * random.in_cube()).normalized();
  const Rotation spin(Eigen::AngleAxisd(random.uniform(0, 2 * std::numbers::pi), axis));
  return spin * random.pick(stances_);
}

bool Turning::allows(const Rotation& rotation) const {
  // A spin leaves its own axis where it is, and with no spin all must be.
  const Rotation kept = spins() ? spin_ : Rotation::Identity();
  return spin_.isIdentity() || std::ranges::any_of(stances_, [&](const Rotation& stance) {
           return (kept * (rotation - stance)).norm() < same_turn;
         });
}

}  // namespace orbpack::nesting
