#pragma once

#include <array>
#include <cstdint>

#include "kernels/clusters.h"

namespace orbpack {

/// An exact container as its kernel sees it.
struct ExactWall {
  enum class Kind { box, cylinder, sphere, ellipsoid };
  using Triple = std::array<double, 3>;

  Kind kind;
  Triple center;
  std::array<Triple, 3> axes;
  Triple half_sides;  ///< Along `axes`. An ellipsoid's descend.
};

/// What the kernel keeps of the balls from one call to the next.
struct WallMemory {
  /// For each ball of an ellipsoid, the root that gave its nearest point. Any number will do.
  Aligned roots;
  /// The balls that the last call left to its caller: they touch an ellipsoid in two places.
  std::vector<std::uint32_t> left_over;
};

/// The sum of (reach − distance)₊² over all wall contacts of the balls. Adds `weight` times
/// its gradient to `gradient`.
Penalty exact_wall_penalty(const ExactWall& wall, const BallSet& balls, const Reach& reach,
                           double weight, double* gradient, WallMemory& memory);

}  // namespace orbpack
