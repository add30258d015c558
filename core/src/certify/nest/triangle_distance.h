#pragma once

#include <array>

#include "orbpack/geometry.h"

namespace orbpack::checking {

/// The corners of a triangle, which may have no area.
using Corners = std::array<Vec3, 3>;

inline Corners moved(const Pose& pose, const Corners& triangle) {
  return {pose * triangle[0], pose * triangle[1], pose * triangle[2]};
}

inline Vec3 unit_normal(const Corners& triangle) {
  return (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]).normalized();
}

inline Bounds box_of(const Corners& triangle) {
  return Bounds(triangle[0]).extend(triangle[1]).extend(triangle[2]);
}

/// The least distance between two triangles, or some value from `reach` up. It is 0 if they cross.
double distance_between(const Corners& a, const Corners& b, double reach);

}  // namespace orbpack::checking
