#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

// Each of these removes a kind of patch that is no part of a closed wall, and returns it.

/// Patches with a free edge that stand on larger ones, along edges of three triangles.
std::vector<Facet> extract_fins(Mesh& mesh);

/// All patches with a free edge, and those that get one thereby.
std::vector<Facet> extract_frayed(Mesh& mesh);

/// What an enclosed cell is taken for: one that no wall divides from the outside.
enum class InnerCells { empty, filled };

struct Partitions {
  std::vector<Facet> walls;
  std::size_t inner_cells = 0;
};

/// In the shells that have open edges but no free one: the walls between cells, which a simulator's
/// mesh stores once for both. Nothing tells an inner cell from a void.
Partitions extract_partitions(Mesh& mesh, InnerCells inner);

}  // namespace orbpack
