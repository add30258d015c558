#pragma once

#include "pack/context/context.h"
#include "run/run.h"

namespace orbpack {

/// One search for equal balls.
class BallSearch {
 public:
  BallSearch(const Container& container, const Spacing& spacing, const Options& options);

  /// Refuses what no search could deliver, before one starts.
  void require_feasible() const;
  /// Spends the effort or the time. `report` may be empty.
  Summary run(const std::function<bool(const Progress&)>& report);
  /// The packing that meets the request. Throws the reason why there is none.
  Packing answer(const Summary& summary) const;

 private:
  /// The largest radius at which one ball fits.
  double largest_radius() const { return context_.largest_radius() - problem_.spacing().give; }
  void offer_start();
  /// Returns whether it ended early, with nothing to gain.
  bool solve(Budget& budget);
  /// For a count and a radius together.
  void place_order(std::size_t count, double radius, Budget& budget);

  const Options& options_;
  PackTuning tuning_;
  Run run_;
  Problem problem_;
  Survey survey_;
  Records records_;
  Context context_;
};

}  // namespace orbpack
