#pragma once

#include "relax/problem.h"

namespace orbpack {

/// Whether the walls are planes, as the barrier takes them to be, and the balls few enough.
bool suits_barrier(const Problem& problem, std::size_t count);

/// Grows hard balls to a local maximum of their radius, by a primal-dual interior-point method.
///
/// Between planes, the best packings are nearly crystals. Some of their contacts carry a millionth
/// of the others' force, and soft balls stall long before those have settled. Newton's method on a
/// logarithmic barrier does not, and its push on every near neighbor leads to other maxima.
///
/// The balls first shrink by `room`, a share of the pitch: the more, the farther they may go. Once
/// `least_radius` is out of reach they are returned as they are, valid too. Adds to `work`.
Packing polish_by_barrier(const Problem& problem, const Packing& start, double room,
                          double least_radius, Work& work);

}  // namespace orbpack
