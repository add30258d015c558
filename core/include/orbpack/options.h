#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "orbpack/packing.h"
#include "orbpack/search.h"
#include "orbpack/sizes.h"

namespace orbpack {

/// `chebyshev` and `lattice` are the paper's two methods, unmixed.
enum class Method { automatic, chebyshev, lattice };

struct Progress {
  /// The best packing so far. It has no centers until there is one. It is not certified yet, and
  /// when both a count and a radius were given it may fall short of either.
  const Packing& best;
  bool improved;    ///< Whether `best` changed since the last call.
  double fraction;  ///< Of the effort or of the time limit, from 0 to 1.
  double seconds;
  double scale;  ///< For `smallest_stock`, the scale of the stock that holds `best`; otherwise 1.
};

struct Options {
  /// A count alone asks for the largest radius, a radius alone for the most balls, and both for
  /// that many balls of that radius.
  std::optional<std::size_t> count;
  std::optional<double> radius;

  double gap = 0;     ///< The least distance between two balls.
  double margin = 0;  ///< The least distance from a ball to the wall.

  Method method = Method::automatic;
  Effort effort = Effort::normal;
  /// Seconds to search, in place of an effort.
  std::optional<double> time_limit;
  std::uint64_t seed = 0;
  int threads = 0;  ///< 0 for all cores.

  /// Centers to go on from. Where they answer the request, the result is never worse.
  std::vector<Vec3> start;

  /// The stackings that lattice searches try: "all", "fcc", "hcp", "barlow" (the best sequence
  /// for each pose), or one period of a sequence, such as "ABCB".
  std::string stacking = "all";
  /// Method::chebyshev: the factor k of formula 2.22, in (0, 1].
  double step_factor = 1;
  /// Method::chebyshev: sweeps over all centers, for each start.
  int sweeps = 300;

  /// Called about ten times a second, on the thread that called `pack`. Return false to stop the
  /// search and get the best packing so far.
  std::function<bool(const Progress&)> progress;

  /// With a count and a radius: gather the balls at the low end of this axis, 0 to 2 for x to z.
  std::optional<int> along{};

  /// A given list of balls, in place of a count and a radius. Results have the largest first, and
  /// so must `start`. If they do not fit, DoesNotFit::radius is that of the largest ball when all
  /// are shrunk alike until they do.
  SizeCounts sizes{};

  TuningValues tuning{};

  SearchOptions search_options() const { return {effort, time_limit, seed, threads, tuning}; }
};

/// Throws InputError, naming the first option that is wrong.
void validate(const Options& options);

}  // namespace orbpack
