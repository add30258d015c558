#pragma once

#include "containers/mesh/exposed.h"
#include "containers/mesh/repairs.h"
#include "containers/mesh/sides.h"

// The steps that close a mesh.

namespace orbpack {

/// A mesh on its way to being closed.
struct Draft {
  Mesh mesh;
  Bounds box;  ///< Around the mesh as it was stored.
  double weld_distance = 0;
  std::vector<Side> open = {};
  std::vector<Facet> shared = {};  ///< The barriers that were taken for faces between two bodies.
  Repairs repairs = {};

  /// Whether the mesh is closed now.
  bool review() { return (open = MeshEdges(mesh).open()).empty(); }
};

inline Err err_for(Role role) { return role == Role::container ? Err::smaller : Err::larger; }

/// What becomes of triangles that are stored twice: see containers/mesh/doubles.h.
enum class Doubles { undouble, cancel };

/// The mesh welded and stitched by the least distance that leaves the fewest open edges. `box`
/// holds it. Throws InputError if nothing is left.
Draft joined(const Mesh& mesh, const Bounds& box, Doubles doubles);

/// Closes a draft with open edges. False if that cannot be done without doubt.
bool close_up(Draft& draft, Role role);

}  // namespace orbpack
