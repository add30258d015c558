#pragma once

#include <limits>

#include "orbpack/options.h"
#include "pack/context/records.h"
#include "pack/context/survey.h"
#include "pack/context/tuning.h"
#include "run/trace.h"

namespace orbpack {

/// For a search that no count is enough for.
inline constexpr std::size_t any_count = std::numeric_limits<std::size_t>::max();

/// Up to this count a search is soon over, and says more than an estimate of volumes does.
inline constexpr std::size_t quickly_searched = 200;

/// The work that the normal effort allows the default solver for about `count` balls.
inline Work normal_work(double count, const Problem& problem) {
  // Small problems are solved in a moment. Large ones always gain from more, so they get what a
  // user will wait for, less the time that the largest take to certify and write.
  const double small = 2.7 * std::pow(count / 65, 0.75);
  const double large = 11 + 15 / (1 + count / 1e5);
  if (problem.traits.analytic) return std::min(small, large) * second;
  // A wall without a vector kernel makes each step tens of times slower, and dearer than counted.
  return std::min(3.2 * small, std::min(3.8 + count / 32, 16.0)) * second;
}

/// One of the paper's two problems. One number is given, and the other is sought until it is as
/// large as the goal says, which may be never.
struct Goal {
  enum class Sought { radius, count };

  Sought sought;
  std::size_t count;
  double radius;

  bool seeks_count() const { return sought == Sought::count; }
};

/// What the solvers of one search share. Only the thread that leads the search may change it.
struct Context {
  const Problem& problem;
  Survey& survey;
  const Options& options;
  const PackTuning& tuning;
  Records& records;
  Trace& trace;
  Random random;
  /// For an effort this does not depend on the threads, so neither does the result.
  std::size_t tasks_per_round;

  /// Runs a step, and tells the trace what it gave.
  template <class Step>
  void traced(std::string_view name, const Step& step) {
    const auto most = records.most();
    const auto largest = records.largest();
    const Stopwatch clock;
    step();
    const Record* gain = records.most() != most         ? records.most().get()
                         : records.largest() != largest ? records.largest().get()
                                                        : nullptr;
    trace.add(name, clock.seconds(), gain != nullptr,
              gain ? balls_text(gain->packing.centers.size(), gain->packing.radius) : "no gain");
  }

  /// No packing has a larger radius, as far as the survey saw.
  double largest_radius() const { return radius_in(survey.largest_ball, problem); }

  /// The spacing with no give, unless a ball of this radius fits nowhere without it.
  Spacing strict_spacing(double radius) const {
    Spacing spacing = problem.spacing();
    if (largest_radius() - spacing.give > radius) spacing.give = 0;
    return spacing;
  }

  /// The best answer to the goal so far, or null.
  std::shared_ptr<const Record> record(const Goal& goal) const {
    return goal.seeks_count() ? records.most() : records.largest();
  }

  /// Ranks packings for either goal: the volume that their balls claim, gaps included.
  double fullness(std::size_t count, double radius) const {
    return count * std::pow(std::max(0.0, problem.pitch(radius)), 3);
  }
  /// That of the record, or 0.
  double fullness(const Goal& goal) const {
    const auto best = record(goal);
    return best ? fullness(best->packing.centers.size(), best->packing.radius) : 0;
  }

  /// The share of the container that the record claims.
  double density(const Goal& goal) const {
    return fullness(goal) * ball_volume(0.5) / problem.container.volume();
  }

  /// About how many balls of what radius the goal will come to, without a search.
  std::size_t likely_count(const Goal& goal) const {
    if (!goal.seeks_count()) return goal.count;
    return static_cast<std::size_t>(
        std::min<double>(goal.count, problem.estimate_count(goal.radius)));
  }
  double likely_radius(const Goal& goal) const {
    if (goal.seeks_count()) return goal.radius;
    if (const auto best = records.largest()) return best->packing.radius;
    return std::min(crystal_radius(goal.count), largest_radius());
  }
  double crystal_radius(double count) const { return problem.radius_at_density(count, 0.65); }
};

}  // namespace orbpack
