#pragma once

#include <gtest/gtest.h>

#include <map>

#include "orbpack/fill.h"

namespace orbpack::testing {

/// From the nearest image of b to a.
inline Vec3 nearest_offset(const Vec3& a, const Vec3& b, const Vec3& period) {
  Vec3 offset = a - b;
  for (int axis = 0; axis < 3; ++axis) {
    if (period[axis] > 0) offset[axis] = std::remainder(offset[axis], period[axis]);
  }
  return offset;
}

inline Vec3 period_of(const Container& container, const Periodic& periodic) {
  return container.bounds().sizes().cwiseProduct(Vec3(periodic[0], periodic[1], periodic[2]));
}

/// Checks every pair by brute force, without the certifier, and every ball if there are all walls.
inline void expect_apart_and_inside(const Container& container, const Packing& balls, double gap,
                                    double margin, const Periodic& periodic = {}) {
  const Vec3 period = period_of(container, periodic);
  double least_gap = HUGE_VAL;
  double least_margin = HUGE_VAL;
  for (std::size_t i = 0; i < balls.centers.size(); ++i) {
    const double radius = balls.radius_of(i);
    if (!any_axis(periodic)) {
      least_margin = std::min(least_margin, container.distance(balls.centers[i]) - radius);
    }
    for (std::size_t j = 0; j < i; ++j) {
      const double distance = nearest_offset(balls.centers[i], balls.centers[j], period).norm();
      least_gap = std::min(least_gap, distance - radius - balls.radius_of(j));
    }
  }
  EXPECT_GE(least_gap, gap - 2e-9 * balls.radius);
  EXPECT_GE(least_margin, margin - (container.traits().analytic ? 5e-10 : 5e-7) *
                                       container.bounds().sizes().maxCoeff());
}

inline Bed checked_fill(const Container& container, const FillOptions& options) {
  Bed bed = fill(container, options);
  expect_apart_and_inside(container, bed.packing, options.gap, options.margin, options.periodic);
  return bed;
}

inline std::map<double, std::size_t> counts_by_diameter(const Packing& balls) {
  std::map<double, std::size_t> counts;
  for (std::size_t k = 0; k < balls.centers.size(); ++k) ++counts[2 * balls.radius_of(k)];
  return counts;
}

}  // namespace orbpack::testing
