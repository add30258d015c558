#pragma once

#include <cstdint>

#include "orbpack/packing.h"
#include "run/random.h"

namespace orbpack {

/// A packing of hard balls, and the start that it descends from.
struct Elite {
  Packing packing;
  std::uint64_t family;
};

/// The best packing of each of the best few families, so that one family cannot crowd out the rest.
class Elites {
 public:
  void offer(Elite elite);

  bool empty() const { return elites_.empty(); }
  const Elite& leader() const { return elites_.front(); }
  const Packing& best() const { return leader().packing; }
  double best_radius() const { return empty() ? -HUGE_VAL : best().radius; }
  /// The radius that a new family must beat to get in.
  double entry_radius() const;
  /// The better, the likelier.
  const Elite& pick(Random& random) const;

 private:
  std::vector<Elite> elites_;  ///< The best first.
};

}  // namespace orbpack
