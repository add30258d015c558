#pragma once

#include "orbpack/options.h"
#include "search/records.h"
#include "survey.h"

namespace orbpack {

/// What the solvers of one search share. Only the thread that leads the search may change it.
struct Context {
  const Problem& problem;
  const Survey& survey;
  const Options& options;
  Records& records;
  Random random;
  /// For an effort this does not depend on the threads, so neither does the result.
  std::size_t tasks_per_round;

  /// No packing has a larger radius, as far as the survey saw.
  double largest_radius() const {
    return survey.largest_ball.radius + problem.traits.deviation - problem.clearance(0);
  }
};

}  // namespace orbpack
