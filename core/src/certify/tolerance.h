#pragma once

#include <algorithm>

#include "orbpack/container.h"

namespace orbpack {

/// Of the distance between two centers, and of half the size of a container that is analytic.
inline constexpr double analytic_tolerance = 1e-9;
inline constexpr double general_tolerance = 1e-6;

/// How far a ball may cross the margin and still be certified.
inline double wall_tolerance(const Container& container) {
  return (container.traits().analytic ? analytic_tolerance : general_tolerance) *
         container.bounds().sizes().maxCoeff() / 2;
}

/// How much of it a search for balls of this radius may plan to use, so that it finds the exact
/// fits that are certified. The rest covers its own slack, which is most of an analytic tolerance.
inline double usable_tolerance(const Container& container, double radius) {
  const double share = container.traits().analytic ? 0.5 : 0.9;
  return std::min(share * wall_tolerance(container), 1e-3 * radius);
}

}  // namespace orbpack
