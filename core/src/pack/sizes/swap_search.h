#pragma once

#include "orbpack/pack.h"
#include "pack/sizes/swapper.h"
#include "run/run.h"

namespace orbpack {

std::vector<double> descending_radii(const SizeCounts& sizes);
/// The same request by a count and a radius, if it is for a list that has one size only.
std::optional<Options> as_equal_balls(const Options& options);

/// One search for the largest scale at which a list of balls fits.
class SwapSearch {
 public:
  /// The radii descend, and are not all equal. Throws InputError for options of equal balls.
  SwapSearch(const Container& container, const Spacing& spacing, const Options& options,
             std::vector<double> radii);

  const SizeList& list() const { return list_; }
  /// Keeps a valid configuration if it is the best yet.
  void offer(Configuration configuration);

  /// Refuses many balls that have more volume than the container.
  void require_feasible() const;
  /// Spends the effort or the time. If the balls are to `fit` at their own radii, it ends as soon
  /// as they do. `report` may be empty.
  Summary run(bool fit, const std::function<bool(const Progress&)>& report);
  /// The best configuration, if it has this radius. Throws the reason why there is none.
  Configuration answer(const Summary& summary, double least_radius) const;

 private:
  void solve(bool fit, Budget& budget);
  void try_random_bed(Budget& budget);
  SwapProblem prepare(bool fit, Random& random) const;
  void press_start(Swapper& swapper, Random& random, Budget& budget);
  /// Runs a step, and tells the trace what it gave.
  void traced(std::string_view name, const std::function<void()>& step);
  /// Null until there is one with a positive radius.
  std::shared_ptr<const Configuration> best() const { return best_.get(); }
  bool has(double radius) const { return best() && problem_.reaches(best()->radius, radius); }

  const Options& options_;
  PackTuning tuning_;
  Run run_;
  Problem problem_;
  SizeList list_;
  Best<Configuration> best_;
  double seconds_to_best_ = 0;
  bool at_bound_ = false;
};

}  // namespace orbpack
