#pragma once

#include "pack/context/context.h"
#include "run/run.h"

namespace orbpack {

/// The survey may have missed a slightly roomier spot, which the search can still find. Balls that
/// are larger than its largest by this factor are not sought.
inline constexpr double surely_too_large = 1.25;

/// One call of `pack` or `smallest_stock`.
class BallSearch {
 public:
  BallSearch(const Container& container, const Spacing& spacing, const Options& options);

  const Problem& problem() const { return problem_; }
  const Records& records() const { return records_; }
  /// The largest radius at which one ball fits.
  double largest_radius() const { return context_.largest_radius() - problem_.spacing().give; }

  /// Spends the effort or the time. `report` may be empty.
  Summary run(const std::function<bool(const Progress&)>& report);

 private:
  void offer_start();
  /// Returns whether it ended early, with nothing to gain.
  bool solve(Budget& budget);
  /// For a count and a radius together.
  void place_order(std::size_t count, double radius, Budget& budget);

  const Options& options_;
  Run run_;
  Problem problem_;
  Landmarks landmarks_;
  Records records_;
  Context context_;
};

}  // namespace orbpack
