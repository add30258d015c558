#pragma once

#include <optional>

#include "orbpack/mesh.h"

namespace orbpack {

/// The wall of the union of a closed mesh's shells, of which one wholly inside another is a void:
/// the parts of its triangles that have material on one side only. They face outward, but are
/// neither welded nor free of T-junctions. Triangles that pass through material become barriers.
/// Nothing if all of the mesh is exposed. The triangles of each sheet must be turned alike.
std::optional<Mesh> exposed_wall(const Mesh& mesh);

}  // namespace orbpack
