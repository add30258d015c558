#pragma once

#include "orbpack/profile.h"

// How a line or an arc lies to another, or to a point.

namespace orbpack::planar {

double distance_between(const Segment& a, const Segment& b);

/// Where they cross, or touch within `tolerance`, and the ends of a stretch that they share. A
/// point may come more than once.
std::vector<Vec2> meetings(const Segment& a, const Segment& b, double tolerance);

/// What a segment adds to its loop's `winding`: nothing, unless its box meets the ray from x along
/// the x axis.
int winding_part(const Segment& side, const Vec2& x);

}  // namespace orbpack::planar
