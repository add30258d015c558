#pragma once

#include <functional>

#include "orbpack/pack.h"
#include "relax/problem.h"

namespace orbpack {

/// Shrinking a stock by s is growing the balls, the gap and the margin by 1/s. So the smallest
/// stock is found as the largest radius in the container as given, for balls that include their
/// margin.
class UnitStock {
 public:
  /// `balls` has the sizes that were asked for, and no centers.
  UnitStock(const Container& container, const Options& options, Packing balls);

  Spacing spacing() const {
    return {.pitch_slope = (2 * balls_.radius + options_.gap) / clearance_};
  }

  /// The stock that balls found in the container stand for.
  Stock enlarged(const Centers& centers, double radius) const;
  /// Tells the options' callback of a search in the container. Empty if there is none.
  std::function<bool(const Progress&)> reporter() const;
  /// Throws std::logic_error if it is not valid.
  Stock certified(Stock stock, Summary summary) const;

  /// Scales centers from a stock of unknown scale, at which their pairs allow `radius`, to where
  /// the wall limits them as much. `wall_allows` tells whether it leaves room for a radius.
  Packing fitted(const Centers& start, double radius,
                 const std::function<bool(const Packing&)>& wall_allows) const;

 private:
  Centers scaled_by(double factor, Centers centers) const;

  const Container& container_;
  const Options& options_;
  Packing balls_;
  double clearance_;  ///< Of the largest ball.
  Vec3 pivot_;
};

}  // namespace orbpack
