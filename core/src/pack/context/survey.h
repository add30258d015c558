#pragma once

#include <algorithm>

#include "containers/survey.h"
#include "relax/one_ball.h"

namespace orbpack {

/// What is learned of a container, once, before the solvers start.
struct Survey {
  explicit Survey(const Problem& problem) {
    const Centers samples = survey_points(problem.container, problem.stop);
    largest_ball = find_largest_ball(problem, samples);
    flats = find_flats(problem.container, samples, largest_ball.radius / 20);
    symmetries = find_symmetries(problem.container, samples);
    // Lines through two samples reach the rim of a thin shape too.
    std::vector<double> crossings;
    for (std::size_t k = 1; k < samples.size() && polyhedral; k += 4) {
      const Vec3 direction = (samples[k] - samples[k - 1]).normalized();
      problem.container.crossings(samples[k], direction, crossings);
      for (const double t : crossings) {
        polyhedral &=
            std::ranges::any_of(flats, [&, x = Vec3(samples[k] + t * direction)](const Flat& it) {
              return std::abs(it.normal.dot(x) - it.offset) < 1e-6 * problem.size();
            });
      }
    }
  }

  /// Seeks the largest ball again, from many more samples, for a small lobe may hold it. Only the
  /// first call does anything.
  void look_closer(const Problem& problem) {
    constexpr std::size_t sample_size = 6000;
    if (problem.traits.convex || std::exchange(looked_closer, true)) return;
    Random random(1);
    const Ball ball = find_largest_ball(
        problem, interior_points(problem.container, sample_size, random, problem.stop));
    if (ball.radius > largest_ball.radius) largest_ball = ball;
  }

  Ball largest_ball;
  std::vector<Flat> flats;
  bool polyhedral = true;  ///< Whether all of the wall that was seen lies on the flats.
  std::vector<Eigen::Matrix3d> symmetries;
  bool looked_closer = false;
};

}  // namespace orbpack
