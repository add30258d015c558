#pragma once

#include "certify/nest/clearance.h"

// The penetration depth of two bodies is the length of the shortest move that parts them. These
// functions never give more. `pose` takes b's coordinates to a's.

namespace orbpack::checking {

/// Whether the triangles, which face outward, bound a convex body but for `tolerance`.
bool is_convex(const SurfaceTree& surface, double tolerance);

/// The penetration depth of the convex hulls of two sets of points. It is exact unless both are
/// round all over.
double convex_penetration(std::span<const Vec3> a, std::span<const Vec3> b, const Pose& pose);

/// For bodies of any shape: the greatest sum that is found of one point's depths in the two. That
/// is how thick their common material is, or how far one reaches into the other.
double local_penetration(const Matter& a, const Matter& b, const Pose& pose, double tolerance);

}  // namespace orbpack::checking
