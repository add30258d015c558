#pragma once

#include <span>

#include "orbpack/mesh.h"

namespace orbpack {

/// What one triangle asks of its corners.
struct Lift {
  Vec3 normal;   ///< Of unit length; zero to ask nothing.
  double least;  ///< Each corner moves at least so far along it.
  bool flat;     ///< If it can, each stays in the triangle's plane instead.
};

/// Moves each vertex by the least step that all its triangles ask for. Where a fillet runs out into
/// a flat face, the vertex so slides along the face, as the corner of a circumscribed polygon does.
/// `deflection` is about the largest lift. Returns the longest step.
double lift_vertices(Mesh& mesh, std::span<const Lift> lifts, double deflection);

}  // namespace orbpack
