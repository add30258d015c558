#pragma once

#include <map>

#include "containers/mesh/triangle.h"

namespace orbpack {

/// The corners of a convex polygon.
using Shard = std::vector<Vec3>;

/// How other triangles meet one, other than at its vertices or along an edge that they share.
struct Cuts {
  std::vector<std::array<Vec3, 2>> segments;  ///< In its plane.
  std::vector<std::uint32_t> flush;           ///< The triangles that lie on a part of it.
};

/// The cuts of each triangle that has any. `tree` holds the triangles' boxes, grown by the
/// tolerance, within which a point is on a plane.
std::map<std::uint32_t, Cuts> find_cuts(const Mesh& mesh, const ExtentTree& tree, double tolerance);

/// The triangle in convex parts that no cut passes through.
std::vector<Shard> cut_up(const Triangle& triangle, const Cuts& cuts, double tolerance);

/// Whether a triangle is too thin to have a plane.
bool is_needle(const Triangle& triangle);

}  // namespace orbpack
