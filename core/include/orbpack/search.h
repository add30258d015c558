#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

// How any search is run, whatever it places.

namespace orbpack {

/// A fixed amount of work: the same input and seed give the same result on any number of threads.
enum class Effort { fast, normal, best };

/// For benchmarks: other values for the solvers' constants, by names such as "flat.patience". Each
/// solver lists its own in a file tuning.h. They may change with any release.
using TuningValues = std::map<std::string, double>;

struct SearchOptions {
  Effort effort = Effort::normal;
  /// Seconds to search, in place of an effort.
  std::optional<double> time_limit;
  std::uint64_t seed = 0;
  int threads = 0;  ///< 0 for all cores.
  TuningValues tuning = {};
};

enum class StopReason {
  effort_spent,
  time_limit,
  goal_reached,     ///< All that was asked for fits, and nothing was to be made larger or shorter.
  cancelled,        ///< The progress callback returned false.
  nothing_to_gain,  ///< A bound was met, so no search can do better.
};

/// A start or a phase that a search tried.
struct Stage {
  std::string name;
  std::size_t runs = 0;
  double seconds = 0;
  bool improved = false;  ///< Whether it ever beat the best so far.
  std::string outcome;    ///< What its last gain was, or else its last run: "96 parts, 103 long".
};

/// In the order in which they first ran.
using Stages = std::vector<Stage>;

}  // namespace orbpack
