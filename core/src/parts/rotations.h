#pragma once

#include <vector>

#include "orbpack/nest_parts.h"
#include "run/random.h"

namespace orbpack::nesting {

using Rotation = Eigen::Matrix3d;

/// The 24 turns of a cube, no turn first.
const std::vector<Rotation>& cube_rotations();

/// Without the rounding that a quarter turn gathers on its way through other frames.
Pose squared(Pose pose);

/// The rotations that a part may have: one of some orientations, and then perhaps a spin.
class Rotations {
 public:
  Rotations() = default;
  /// `part_axes` are those of its box in the part's coordinates, and `room_axes` the room's in the
  /// stock's. The rotations take that box to the room.
  Rotations(const Turn& allowed, const Rotation& part_axes, const Rotation& room_axes);

  /// Those that are square to the room come first.
  const std::vector<Rotation>& orientations() const { return orientations_; }
  /// Projects a torque on the axes of the spin: none, one or all.
  const Rotation& spin() const { return spin_; }
  bool spins() const { return !spin_.isZero(); }

  Rotation any(Random& random) const;
  bool allows(const Rotation& given) const;

 private:
  std::vector<Rotation> orientations_;
  Rotation spin_ = Rotation::Zero();
};

}  // namespace orbpack::nesting
