#pragma once

#include "relax/problem.h"

namespace orbpack {

/// The work that the normal effort allows the default solver for about `count` balls.
inline Work normal_work(double count, const Problem& problem) {
  // Small problems are solved in a moment. Large ones always gain from more, so they get what a
  // user will wait for.
  const double small = 2.7 * std::pow(count / 65, 0.75);
  const double large = 18;
  // A wall without a vector kernel makes each step tens of times slower.
  const double slowness = problem.traits.analytic ? 1 : 3.2;
  return std::min(slowness * small, large) * second;
}

}  // namespace orbpack
