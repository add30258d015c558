#pragma once

#include "orbpack/profile.h"

namespace orbpack::planar {

/// What a segment adds to its loop's `winding`: nothing, unless its box meets the ray from x along
/// the x axis.
int winding_part(const Segment& side, const Vec2& x);

}  // namespace orbpack::planar
