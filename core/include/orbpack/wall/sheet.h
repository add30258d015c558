#pragma once

#include <memory>

#include "orbpack/mesh.h"
#include "orbpack/wall/wall.h"

// Obstacles without a thickness, for `without` of orbpack/combined.h. They have a wall, which need
// not be closed, and every point is outside.

namespace orbpack {

std::shared_ptr<const Container> make_sheet(std::unique_ptr<const Wall> wall, Traits traits);

/// Of the mesh's triangles and barriers, of which there is at least one.
std::shared_ptr<const Container> make_sheet(const Mesh& mesh);

}  // namespace orbpack
