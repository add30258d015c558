#pragma once

#include <span>

#include "orbpack/geometry.h"

namespace orbpack {

/// Another center or a wall point, as one center x sees it.
struct Obstacle {
  Vec3 away;     ///< The unit vector from it to x.
  double level;  ///< The radius that it allows: half its distance for a center, all for the wall.
};

/// Whether the origin lies in the convex hull of the unit vectors, which is whether x lies in the
/// hull of the points that they come from. That is when their smallest enclosing ball is the unit
/// ball: any other has its center in their hull and off the origin (theorem 2.1).
bool surround_origin(std::span<const Vec3> unit_vectors);

/// The shift z of formula 2.18: the Chebyshev center of the pushes (2.19, 2.20) of the obstacles
/// up to the level r* at which they surround x (2.21). Sorts them by level.
Vec3 chebyshev_shift(std::span<Obstacle> obstacles);

}  // namespace orbpack
