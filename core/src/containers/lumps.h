#pragma once

#include <vector>

#include "orbpack/mesh.h"

namespace orbpack {

/// The pieces of a mesh that hang together by their vertices.
std::vector<Mesh> connected_pieces(const Mesh& mesh);

/// The volume of a closed mesh; negative if its triangles face inward.
double signed_volume(const Mesh& mesh);

/// A mesh that `closed_mesh` gave, without its voids and what lies in them.
Mesh without_voids(const Mesh& mesh);

}  // namespace orbpack
