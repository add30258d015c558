#pragma once

#include <limits>

#include "orbpack/options.h"
#include "pack/context/landmarks.h"
#include "pack/context/records.h"

namespace orbpack {

/// For a search that no count is enough for.
inline constexpr std::size_t any_count = std::numeric_limits<std::size_t>::max();

/// What the solvers of one search share. Only the thread that leads the search may change it.
struct Context {
  const Problem& problem;
  const Landmarks& landmarks;
  const Options& options;
  Records& records;
  Random random;
  /// For an effort this does not depend on the threads, so neither does the result.
  std::size_t tasks_per_round;

  /// No packing has a larger radius, as far as the survey saw.
  double largest_radius() const {
    return landmarks.largest_ball.radius + problem.traits.deviation - problem.clearance(0);
  }
};

}  // namespace orbpack
