#pragma once

#include <cstdint>
#include <optional>

// How any search is run, whatever it places.

namespace orbpack {

/// A fixed amount of work: the same input and seed give the same result on any number of threads.
enum class Effort { fast, normal, best };

struct SearchOptions {
  Effort effort = Effort::normal;
  /// Seconds to search, in place of an effort.
  std::optional<double> time_limit;
  std::uint64_t seed = 0;
  int threads = 0;  ///< 0 for all cores.
};

enum class StopReason {
  effort_spent,
  time_limit,
  goal_reached,     ///< All that was asked for fits, and nothing was to be made larger or shorter.
  cancelled,        ///< The progress callback returned false.
  nothing_to_gain,  ///< A bound was met, so no search can do better.
};

}  // namespace orbpack
