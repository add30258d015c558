#pragma once

#include <span>

#include "orbpack/mesh.h"

namespace orbpack {

/// Adds the triangles of a polygon, convex or not, whose corners are vertices of the mesh.
void add_polygon(Mesh& mesh, std::span<const std::uint32_t> corners);

}  // namespace orbpack
