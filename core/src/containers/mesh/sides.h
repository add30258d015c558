#pragma once

#include "orbpack/mesh.h"

namespace orbpack {

/// One triangle's use of an edge.
struct Side {
  std::uint32_t low, high;  ///< The edge's vertices.
  std::uint32_t triangle;
  bool ascending;  ///< Whether the triangle runs from `low` to `high`.

  bool same_edge(const Side& other) const { return low == other.low && high == other.high; }
};

/// All sides of all triangles, those of one edge next to each other.
std::vector<Side> sides_by_edge(const Mesh& mesh);

}  // namespace orbpack
