#pragma once

#include <numbers>
#include <vector>

#include "orbpack/container.h"

namespace orbpack {

/// Balls, in the container's own coordinates.
struct Packing {
  double radius = 0;  ///< Of every ball, or of the largest if they are mixed.
  std::vector<Vec3> centers;
  std::vector<double> radii{};  ///< One for each center, or none if the balls are equal.

  bool mixed() const { return !radii.empty(); }
  double radius_of(std::size_t ball) const { return mixed() ? radii[ball] : radius; }
};

/// Balls with a radius each. If these are all the same, the packing is not mixed.
Packing mixed_packing(std::vector<Vec3> centers, std::vector<double> radii);

inline double ball_volume(double radius) {
  return 4 * std::numbers::pi / 3 * radius * radius * radius;
}

/// The volume of all the balls.
double ball_volume(const Packing& packing);

/// The balls' volume over the container's.
inline double density(const Container& container, const Packing& packing) {
  return ball_volume(packing) / container.volume();
}

}  // namespace orbpack
