#pragma once

#include "orbpack/profile.h"

// How two lines or arcs lie to each other.

namespace orbpack::planar {

double distance_between(const Segment& a, const Segment& b);

/// Where they cross, or touch within `tolerance`, and the ends of a stretch that they share. A
/// point may come more than once.
std::vector<Vec2> meetings(const Segment& a, const Segment& b, double tolerance);

}  // namespace orbpack::planar
