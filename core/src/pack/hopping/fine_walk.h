#pragma once

#include <optional>

#include "pack/hopping/elites.h"
#include "relax/relaxer.h"

namespace orbpack {

/// Hops among the variants of an elite that differ from about the sixth digit on. Any pressure
/// merges them into one, so they are compared as hard balls. The problem must suit the barrier.
class FineWalk {
 public:
  explicit FineWalk(const Problem& problem) : problem_(problem) {}

  /// Whether two radii are as close as those of variants.
  bool may_reach(double radius, double wanted) const;

  /// Makes one hop, and returns the packing if it is the best of this walk. Adds to `work`.
  std::optional<Elite> hop(const Elites& elites, Relaxer& relaxer, Random& random, Work& work);

 private:
  const Problem& problem_;
  Elite here_{};
  double best_radius_ = 0;
  int hops_left_ = 0;
};

}  // namespace orbpack
