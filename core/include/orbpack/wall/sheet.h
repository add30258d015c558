#pragma once

#include <memory>
#include <string>

#include "orbpack/mesh.h"
#include "orbpack/wall/wall.h"

// Obstacles without a thickness, for `without` of orbpack/combined.h. They have a wall, which need
// not be closed, and every point is outside.

namespace orbpack {

/// `kind` is that of its Traits.
std::shared_ptr<const Container> make_sheet(std::unique_ptr<const Wall> wall, std::string kind);

/// Of the mesh's triangles and barriers, of which there is at least one.
std::shared_ptr<const Container> make_sheet(const Mesh& mesh);

}  // namespace orbpack
