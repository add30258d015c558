#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

/// Which open edges a hole may have.
enum class Rims { free, any };

/// Puts a lid of the least area on each hole that is small for its piece of the mesh, and returns
/// their number. Each lid gets its guard.
std::size_t cover_holes(Mesh& mesh, Rims rims);

}  // namespace orbpack
