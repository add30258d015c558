#pragma once

#include "pack/context/context.h"
#include "run/run.h"

namespace orbpack {

/// One call of `pack` or `smallest_stock`.
class BallSearch {
 public:
  BallSearch(const Container& container, const Spacing& spacing, const Options& options);

  const Problem& problem() const { return problem_; }
  const Records& records() const { return records_; }
  /// The largest radius at which one ball fits.
  double largest_radius() const { return context_.largest_radius(); }

  /// Spends the effort or the time. `report` may be empty.
  Summary run(const std::function<bool(const Progress&)>& report);

 private:
  void offer_start();
  void solve(Budget& budget);

  const Options& options_;
  Run run_;
  Problem problem_;
  Landmarks landmarks_;
  Records records_;
  Context context_;
};

}  // namespace orbpack
