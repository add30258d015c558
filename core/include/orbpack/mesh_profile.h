#pragma once

#include <optional>

#include "orbpack/mesh.h"
#include "orbpack/profile.h"

// Meshes as flat parts. They are closed and face outward.

namespace orbpack {

/// What the mesh covers of the plane z = 0, as seen along z.
Region shadow_of(const Mesh& mesh);

/// Axes whose z is `normal`. Their x is the axis of space that lies most nearly in the plane, the
/// first of equals.
Eigen::Matrix3d axes_about(const Vec3& normal);

/// The mesh as a flat shape with the `axes_about` this normal. Level faces give the pockets.
FlatShape flat_shape(const Mesh& mesh, const Vec3& normal);

}  // namespace orbpack
