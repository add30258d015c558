#pragma once

#include "containers/mesh/ear_clipping.h"
#include "containers/vessel/section.h"

namespace orbpack::vessel {

using Triangles = std::vector<Facet>;

/// A closed curve on a skin, where a lid might go: a section, or a loop of edges.
struct Rim {
  Plane plane;  ///< For a loop of edges, the one that fits it best.
  double area = 0;
  /// How far the wall goes on beyond the curve, against the curve's size. It is 0 for a true rim,
  /// and of two that cross the lower is the better.
  double overshoot = 0;

  Index seed = absent;       ///< A half-edge that the section crosses.
  std::vector<Index> edges;  ///< Otherwise the half-edges of the loop,
  Triangles lid;             ///< and the triangles that span it.
  bool flat = true;
};

/// The closed loops of sharp edges that run around air. Where a lid would meet the mesh that the
/// skin was made of, the loop has none.
std::vector<Rim> sharp_rims(const Skin& skin, const Mesh& mesh);

/// The sections across `up` at which a liquid would spill.
std::vector<Rim> spilling_rims(const Skin& skin, const Vec3& up);

}  // namespace orbpack::vessel
