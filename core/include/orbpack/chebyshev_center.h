#pragma once

#include <span>

#include "orbpack/geometry.h"

namespace orbpack {

/// The smallest ball that holds the points, exact to rounding. Its center is their Chebyshev
/// center (formula 2.18). Requires at least one point.
Ball smallest_enclosing_ball(std::span<const Vec3> points);

}  // namespace orbpack
