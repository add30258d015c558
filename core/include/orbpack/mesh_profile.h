#pragma once

#include <optional>

#include "orbpack/mesh.h"
#include "orbpack/profile.h"

// Meshes as flat parts. They are closed and face outward.

namespace orbpack {

/// What the mesh covers of the plane z = 0, as seen along z.
Region shadow_of(const Mesh& mesh);

/// The mesh as a flat shape whose z axis is `normal`. Its x axis is the one of the mesh's own axes
/// that lies most nearly in the plane, the first of equals. Faces that are level give the pockets.
FlatShape flat_shape(const Mesh& mesh, const Vec3& normal);

}  // namespace orbpack
