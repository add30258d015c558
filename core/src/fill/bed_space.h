#pragma once

#include "orbpack/periodic.h"
#include "relax/ball_grid.h"

namespace orbpack {

using Balls = std::vector<Ball>;

Balls balls_of(const Packing& packing);
Packing packing_of(const Balls& balls);
double volume_of(const Balls& balls);

/// A container that may repeat along some axes.
class BedSpace {
 public:
  /// Throws as `require_box`.
  BedSpace(const Container& shape, const Periodic& periodic);

  /// The container without its periodic faces. It goes on far beyond them.
  const Container& walls() const { return open_ ? *open_ : container; }
  /// The image of x that is within the bounds along each periodic axis.
  Vec3 wrapped(Vec3 x) const;
  /// The bounds up to a height.
  Bounds below(double level) const;

  /// From balls, or empty from radii: see BallGrid.
  template <class Range>
  BallGrid grid(const Range& balls, double gap) const {
    return {bounds, period, gap, balls};
  }

  const Container& container;
  const Bounds bounds;
  const Vec3 period;  ///< 0 along an axis that has walls.

 private:
  std::shared_ptr<const Container> open_;
};

}  // namespace orbpack
