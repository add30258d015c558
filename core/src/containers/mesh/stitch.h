#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

/// Mends T-junctions: splits each of the `open` edges at the ends of others that lie within a
/// distance of it. Returns the number of splits.
std::size_t stitch(Mesh& mesh, const std::vector<Side>& open, double distance);

}  // namespace orbpack
