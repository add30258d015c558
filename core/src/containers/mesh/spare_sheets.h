#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

// Each of these removes a kind of sheet that is no part of a closed wall, and returns it.

/// Sheets with a free edge that stand on larger ones, along edges of three triangles.
std::vector<Facet> extract_fins(Mesh& mesh);

/// All sheets with a free edge, and those that get one thereby.
std::vector<Facet> extract_frayed(Mesh& mesh);

/// In the shells that have open edges but no free one: all but what can be reached from outside.
/// So go the walls between cells, which a simulator's mesh stores once for both.
std::vector<Facet> extract_partitions(Mesh& mesh);

}  // namespace orbpack
