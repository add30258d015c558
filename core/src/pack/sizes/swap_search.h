#pragma once

#include "orbpack/pack.h"
#include "pack/sizes/swapper.h"
#include "run/run.h"

namespace orbpack {

/// One search for the largest scale at which a list of balls fits.
class SwapSearch {
 public:
  /// The radii descend, and are not all equal.
  SwapSearch(const Container& container, const Spacing& spacing, const Options& options,
             std::vector<double> radii);

  const SizeList& list() const { return list_; }
  /// Null until there is one with a positive radius.
  std::shared_ptr<const Configuration> best() const { return best_.get(); }
  /// Keeps a valid configuration if it is the best yet.
  void offer(Configuration configuration);

  /// Spends the effort or the time. If the balls are to `fit` at their own radii, it ends as soon
  /// as they do. `report` may be empty.
  Summary run(bool fit, const std::function<bool(const Progress&)>& report);

 private:
  void solve(bool fit, Budget& budget);
  void try_random_bed(Budget& budget);
  SwapGround survey(bool fit, Random& random) const;
  bool has(double radius) const { return best() && problem_.reaches(best()->radius, radius); }

  const Options& options_;
  Run run_;
  Problem problem_;
  SizeList list_;
  Best<Configuration> best_;
  double seconds_to_best_ = 0;
  bool at_bound_ = false;
};

}  // namespace orbpack
