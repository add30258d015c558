#pragma once

#include "orbpack/mesh.h"

namespace orbpack {

/// Turns the triangles of a closed, welded mesh so that their normals point out of the material:
/// out of an outer shell, and into a void. How they were turned before does not matter.
void orient_outward(Mesh& mesh);

}  // namespace orbpack
