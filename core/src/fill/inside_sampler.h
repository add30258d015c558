#pragma once

#include "orbpack/container.h"
#include "run/random.h"

namespace orbpack {

/// Draws independent points, uniform over the part of a container that is in a box. It covers that
/// part with equal cells first, so that few draws miss a thin shape, and deep ones cost no query.
/// `interior_points` is far quicker in a thin shape, but its points are not independent.
class InsideSampler {
 public:
  /// It leaves out what is within `inset` of the wall. More draws repay finer cells.
  InsideSampler(const Container& container, const Bounds& box, double inset, std::size_t draws);

  /// A point and its distance from the wall, which may be given too low where it exceeds `ample`.
  /// Throws InputError if no inside is found.
  Ball draw(Random& random, double ample) const;
  /// Of the whole part, sampled to within a few percent.
  double volume(Random& random) const;

 private:
  /// As `draw`, but the point may be outside. Its distance is then at most the inset.
  Ball draw_in_cells(Random& random, double ample) const;
  /// Halves every cell, and drops those that are wholly outside.
  void refine();

  const Container& container_;
  double inset_;
  Vec3 half_sides_;
  std::vector<Ball> cells_;  ///< Each one's center, with its distance from the wall.
};

}  // namespace orbpack
