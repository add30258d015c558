#pragma once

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

}  // namespace orbpack
