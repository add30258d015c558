#pragma once

#include <numbers>
#include <vector>

#include "orbpack/container.h"

namespace orbpack {

/// Equal balls, in the container's own coordinates.
struct Packing {
  double radius = 0;
  std::vector<Vec3> centers;
};

inline double ball_volume(double radius) {
  return 4 * std::numbers::pi / 3 * radius * radius * radius;
}

/// The balls' volume over the container's.
inline double density(const Container& container, const Packing& packing) {
  return static_cast<double>(packing.centers.size()) * ball_volume(packing.radius) /
         container.volume();
}

}  // namespace orbpack
