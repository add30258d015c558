#pragma once

#include <optional>
#include <span>

#include "orbpack/mesh.h"

// The walls of unions, as `CutSurface::wall` gives them.

namespace orbpack {

/// Which way to err where a mesh leaves doubt: a container is taken smaller, and a part larger.
enum class Err { smaller, larger };

/// Of a closed mesh's hulls, of which one wholly inside another is a void. To err larger, a hull
/// that shares a face with the one around it is none, and nor is a fold that is inside out. Nothing
/// if all of the mesh is exposed. The triangles of each patch must be turned alike.
std::optional<Mesh> exposed_wall(const Mesh& mesh, Err err);

/// Of some solids, less others. Each is closed, faces outward and does not cut through itself.
std::optional<Mesh> exposed_wall(std::span<const Mesh> solids, std::span<const Mesh> negatives);

}  // namespace orbpack
