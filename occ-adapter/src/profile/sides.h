#pragma once

#include "orbpack/body.h"

namespace orbpack::profiling {

/// Two parallel planes with all of a body's corners between them, in each of which it has faces.
struct Sides {
  Vec3 bottom;  ///< A point of the lower plane.
  Vec3 up;
  double thickness = 0;
  double bottom_area = 0, top_area = 0;
  double size = 0;  ///< The diagonal of the body's box.
};

/// The thinnest first. Only the directions in which the body has most plane faces are tried, and
/// the one that is `wanted`.
std::vector<Sides> sides_of(const Body& body, const Vec3& wanted);

/// Without the noise in its last digits, so that a thickness of 18 is not 17.999999999999996.
inline double rounded(double length) { return std::round(length * 1e9) / 1e9; }

}  // namespace orbpack::profiling
