#pragma once

#include <memory>

#include "orbpack/container.h"
#include "orbpack/mesh.h"

namespace orbpack {

/// The oracle of a mesh that `closed_mesh` gave, exact against its triangles. Throws InputError.
std::shared_ptr<const Container> make_mesh_container(Mesh mesh);

}  // namespace orbpack
