#pragma once

#include "fill/filling.h"

// Putting balls into a bed at random.

namespace orbpack {

/// The part of the container that a set of balls can get into.
struct Reachable {
  double volume;
  std::vector<double> heights;  ///< Of points spread evenly over it, ascending.
};

/// It is sampled. Throws DoesNotFit if the largest ball has no room.
Reachable reachable(Filling& filling, std::span<const double> radii);

/// Sets `filling.roomiest`, which all steps need. Throws DoesNotFit if that is too small for the
/// largest of the sizes, as `scatter` does for a distribution that has no largest.
void find_room(Filling& filling);

enum class Spread {
  /// Each ball goes to the first of many places that is free, or else to the roomiest.
  spaced,
  /// Each goes anywhere but into a far larger one. The wall's layer gets its full share.
  heaped,
};

/// Adds balls below a level, the largest first. Returns whether each found a free place.
bool scatter(Filling& filling, Balls& balls, std::vector<double> radii, Spread spread,
             double level = HUGE_VAL);

}  // namespace orbpack
