#pragma once

#include <vector>

#include "orbpack/nest_parts.h"
#include "run/random.h"

namespace orbpack::nesting {

using Rotation = Eigen::Matrix3d;

/// The 24 turns of a cube, no turn first.
const std::vector<Rotation>& cube_turns();

/// The rotations that a part may have: one of some stances, and then perhaps a spin.
class Turning {
 public:
  Turning() = default;
  /// `part_axes` are the figure's in the part's coordinates, and `room_axes` the room's in the
  /// stock's. The rotations take a figure to the room.
  Turning(const Turn& turn, const Rotation& part_axes, const Rotation& room_axes);

  /// Only those that keep this axis of the figure along the room's z axis. There may be none.
  Turning lying(int axis) const;

  /// Those that are square to the room come first.
  const std::vector<Rotation>& stances() const { return stances_; }
  /// Projects a torque on the axes of the spin: none, one or all.
  const Rotation& spin() const { return spin_; }
  bool spins() const { return !spin_.isZero(); }

  Rotation any(Random& random) const;
  bool allows(const Rotation& rotation) const;

 private:
  std::vector<Rotation> stances_;
  Rotation spin_ = Rotation::Zero();
};

}  // namespace orbpack::nesting
