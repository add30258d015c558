#pragma once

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
  std::vector<Eigen::Matrix3d> symmetries;
  bool looked_closer = false;
};

}  // namespace orbpack
