#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

/// The triangles of least area between the vertices of a closed path (after Barequet and Sharir,
/// "Filling gaps in the boundary of a polyhedron", 1995). A long path is first cut in parts.
std::vector<Facet> least_lid(const Mesh& mesh, std::span<const std::uint32_t> path);

}  // namespace orbpack
