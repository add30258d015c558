#pragma once

#include "fill/filling.h"
#include "relax/overlap_energy.h"

// Taking balls out of a bed.

namespace orbpack {

/// The share of their volume that the balls have too much, if at rest they should be strained by
/// `allowed`. Negative if there is room for more.
double excess_of(const Filling& filling, const Balls& balls, std::span<const Squeeze> squeezes,
                 double allowed);

/// How badly each ball should go: the hardest pressed, and before them those stuck in the wall.
std::vector<double> removal_ranks(const Balls& balls, std::span<const Squeeze> squeezes);

/// Takes out one ball of the kind of each radius, if there is one: those of the highest rank, but
/// not two that touch, since the one relieves the other.
void thin(const Filling& filling, Balls& balls, std::span<const double> radii,
          std::span<const double> ranks);

/// Takes out the balls with these numbers.
void evict(Balls& balls, std::span<const std::size_t> numbers);

/// Takes out the worst of the misfits, about as many as it takes to relieve the others, and puts
/// them where there is room.
void resettle(Filling& filling, Balls& balls, std::span<const Squeeze> squeezes,
              std::span<const std::size_t> misfits);

}  // namespace orbpack
