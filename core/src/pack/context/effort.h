#pragma once

#include "relax/problem.h"

namespace orbpack {

/// Up to this count a search is soon over, and says more than an estimate of volumes does.
inline constexpr std::size_t quickly_searched = 200;

/// The work that the normal effort allows the default solver for about `count` balls.
inline Work normal_work(double count, const Problem& problem) {
  // Small problems are solved in a moment. Large ones always gain from more, so they get what a
  // user will wait for, less the time that the largest take to certify and write.
  const double small = 2.7 * std::pow(count / 65, 0.75);
  const double large = 11 + 15 / (1 + count / 1e5);
  if (problem.traits.analytic) return std::min(small, large) * second;
  // A wall without a vector kernel makes each step tens of times slower, and dearer than counted.
  return std::min(3.2 * small, std::min(3.8 + count / 32, 16.0)) * second;
}

}  // namespace orbpack
