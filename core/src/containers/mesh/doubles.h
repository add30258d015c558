#pragma once

#include <optional>

#include "containers/mesh/sides.h"

namespace orbpack {

// Triangles are doubles if they have the same three vertices, in any order.

struct Undoubled {
  std::size_t copies = 0;     ///< Triangles that only repeated others, and were dropped.
  std::vector<Facet> shared;  ///< Faces between two bodies, which were dropped whole.
};

/// Leaves no doubles. A patch that is stored twice as often as the rest of its shell, and ends on
/// that, is taken for a face that two bodies share.
Undoubled undouble(Mesh& mesh);

/// Drops doubles in pairs, which changes neither the open edges nor what is inside. Returns one of
/// each pair.
std::vector<Facet> cancel_doubles(Mesh& mesh);

/// The bodies of a welded mesh, each with vertices of its own, if the mesh lists one after another:
/// a body ends where the triangles so far are closed.
std::optional<Mesh> bodies_in_order(const Mesh& mesh);

}  // namespace orbpack
