#pragma once

#include <TopoDS_Shape.hxx>

#include "orbpack/wall/wall.h"
#include "solid/polynomial.h"

namespace orbpack {

/// A nearly straight piece of an edge, as a polynomial in a local parameter from -1 to 1.
struct Arc {
  Coefficients coefficients;
  int count = 1;  ///< Of the coefficients that matter.
  Extent extent;
  /// For each face at the edge, the unit direction that leads into it: at -1, 0 and 1.
  std::vector<std::array<Vec3, 3>> inroads;

  /// Moves `local` to the nearest point to x, which may be an end, and returns it.
  CurveJet descend(const Vec3& x, double& local) const;
  double touch(const Touching& touching, double& hint) const;
};

/// A vertex, or a kink in an edge.
struct Corner {
  Vec3 point;
  Cone normals;
  std::vector<Vec3> inroads;  ///< The unit directions of the edges that leave it.

  double touch(const Touching& touching) const;
};

/// The edges and vertices of a solid, copied out of OpenCASCADE.
struct Edges {
  Edges(const TopoDS_Shape& solid, const Accuracy& accuracy);

  std::vector<Arc> arcs;
  std::vector<Corner> corners;
};

}  // namespace orbpack
