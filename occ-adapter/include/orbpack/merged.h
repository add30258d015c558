#pragma once

#include <span>

#include "orbpack/body.h"
#include "orbpack/mesh_tools.h"

namespace orbpack {

/// The bodies side by side as one: a compound, or if one is a mesh all their triangles.
Body merged(std::span<const Body> bodies);

}  // namespace orbpack
