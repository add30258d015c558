#pragma once

#include <array>

#include "orbpack/geometry.h"

namespace orbpack::checking {

/// The corners of a triangle, which may have no area.
using Facet = std::array<Vec3, 3>;

inline Facet moved(const Pose& pose, const Facet& facet) {
  return {pose * facet[0], pose * facet[1], pose * facet[2]};
}

inline Vec3 unit_normal(const Facet& facet) {
  return (facet[1] - facet[0]).cross(facet[2] - facet[0]).normalized();
}

inline Bounds box_of(const Facet& facet) {
  return Bounds(facet[0]).extend(facet[1]).extend(facet[2]);
}

/// The least distance between two triangles, or some value from `reach` up. It is 0 if they cross.
double distance_between(const Facet& a, const Facet& b, double reach);

}  // namespace orbpack::checking
