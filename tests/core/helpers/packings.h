#pragma once

#include <gtest/gtest.h>

#include "orbpack/pack.h"
#include "run/budget.h"

namespace orbpack::testing {

/// The stop flag of a search that nobody stops.
inline const StopFlag never = false;

inline Options for_count(std::size_t count, Effort effort = Effort::fast) {
  Options options;
  options.count = count;
  options.effort = effort;
  return options;
}

inline Options for_radius(double radius, Effort effort = Effort::fast) {
  Options options;
  options.radius = radius;
  options.effort = effort;
  return options;
}

/// Checks every pair and every ball by brute force, without the certifier.
inline void expect_valid(const Container& container, const Packing& packing,
                         const Options& options) {
  const double pitch = 2 * packing.radius + options.gap;
  double spacing = HUGE_VAL;
  double depth = HUGE_VAL;
  for (std::size_t i = 0; i < packing.centers.size(); ++i) {
    const Vec3& a = packing.centers[i];
    depth = std::min(depth, container.distance(a));
    for (std::size_t j = 0; j < i; ++j) {
      const double* b = packing.centers[j].data();
      spacing =
          std::min(spacing, std::hypot(a.data()[0] - b[0], a.data()[1] - b[1], a.data()[2] - b[2]));
    }
  }
  EXPECT_GT(packing.radius, 0);
  EXPECT_GE(spacing, pitch * (1 - 1e-9));
  EXPECT_GE(depth, packing.radius + options.margin - 5e-10 * container.bounds().sizes().maxCoeff());
}

}  // namespace orbpack::testing
