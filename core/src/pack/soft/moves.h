#pragma once

#include "pack/soft/sites.h"

namespace orbpack {

/// The least score that a hop from this one must reach, by the Metropolis rule. It is drawn first,
/// so that a descent can be given up early.
inline double metropolis_bar(double score, double temperature, Random& random) {
  return score + temperature * std::log(1 - random.uniform());
}

/// Moves every center at random, by about `length` along each axis.
void shake(Centers& centers, double length, Random& random);

/// Moves those within `reach` of a random one, by up to `length` along each axis.
void shake_around_one(Centers& centers, double reach, double length, Random& random);

/// Takes out `count` balls, most likely those that are squeezed hardest.
void remove_squeezed(const Problem& problem, Packing& soft, std::size_t count, Random& random,
                     Work& work);

/// Takes out the balls that are in places too narrow for this radius.
void remove_trapped(const Problem& problem, Centers& centers, double radius, Work& work);

/// Adds balls in the largest holes, or takes out squeezed ones, until there are `count`.
void recount(const Problem& problem, const Sites& sites, Packing& soft, std::size_t count,
             Random& random, Work& work);

/// One hop out of the present basin: a shake of all balls or of those around one, or the move of a
/// ball to a hole, which may be in another lobe. Basins are narrower at a low pressure, so shakes
/// may then be gentler.
void perturb(const Problem& problem, const Sites& sites, Packing& soft, double pressure,
             Random& random, Work& work);

}  // namespace orbpack
