#pragma once

#include "orbpack/container.h"
#include "run/random.h"

namespace orbpack {

/// Draws independent points, uniform over the part of a container that is in a box. It covers that
/// part with equal cells first, so that few draws miss a thin shape, and deep ones cost no query.
class Interior {
 public:
  /// More draws repay finer cells.
  Interior(const Container& container, const Bounds& box, std::size_t draws);

  /// A point and its distance from the wall, which may be given too low where it exceeds `ample`.
  /// Throws InputError if no inside is found.
  Ball draw(Random& random, double ample) const;

 private:
  /// Halves every cell, and drops those that are wholly outside.
  void refine();

  const Container& container_;
  Vec3 half_sides_;
  std::vector<Ball> cells_;  ///< Each one's center, with its distance from the wall.
};

}  // namespace orbpack
