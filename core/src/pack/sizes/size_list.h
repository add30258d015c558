#pragma once

#include "relax/problem.h"

namespace orbpack {

/// Centers for a list of balls, the largest first, all scaled alike so that it has this radius.
struct Configuration {
  Centers centers;
  double radius = -HUGE_VAL;
};

/// Balls in given proportions, in a container.
struct SizeList {
  const Problem& problem;
  std::vector<double> radii;  ///< Descending.

  /// A ball's radius over the largest's.
  double share(std::size_t ball) const { return radii[ball] / radii.front(); }
  Packing packing(const Configuration& configuration) const;

  /// The largest radius that the wall allows.
  double allowed_by_wall(const Centers& centers) const;
  /// The largest that the balls allow each other, if that is at most the configuration's.
  double allowed_by_pairs(const Configuration& configuration) const;
  /// The same centers, with the largest radius up to theirs at which they are valid.
  Configuration hardened(Configuration soft) const;
};

}  // namespace orbpack
