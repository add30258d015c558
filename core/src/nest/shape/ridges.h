#pragma once

#include <vector>

#include "orbpack/mesh.h"

namespace orbpack::nesting {

/// An edge of a surface that can be the first thing to touch another: matter bends away from it.
struct Ridge {
  Vec3 from, to;
  double bend;                 ///< In radians.
  Vec3 inward = Vec3::Zero();  ///< Midway between its two faces, if it has two.
};

/// The ridges of a mesh that faces away from its matter. Borders count as sharp ones.
std::vector<Ridge> ridges_of(const Mesh& mesh);

/// The same lines in pieces no longer than `longest`.
std::vector<Ridge> in_pieces(const std::vector<Ridge>& ridges, double longest);

}  // namespace orbpack::nesting
