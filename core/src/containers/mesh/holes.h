#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

/// Which open edges a hole may have.
enum class Rims { free, any };

/// Puts a lid of the least area on each hole that is small for its piece of the mesh, and returns
/// their number. Where the wall slopes at a hole, what is missing may have been a dent or a bump,
/// so copies of the lid are added to the barriers, as far off as that slope would lead.
std::size_t cover_holes(Mesh& mesh, Rims rims);

}  // namespace orbpack
