#pragma once

#include "relax/cell_grid.h"
#include "relax/problem.h"

namespace orbpack {

/// Turns soft balls at rest under a very low pressure into hard ones, at the radius that their
/// centers really allow. Gauss-Newton steps first close every overlap to an exact touch, which
/// leaves an error of the overlaps' square. Adds to `work`.
Packing harden(const Problem& problem, const Packing& soft, Work& work);

/// Grows hard balls to a local maximum of their radius, by a primal-dual interior-point method. It
/// takes the wall to be planes.
///
/// Between planes, the best packings are nearly crystals. Some of their contacts carry a millionth
/// of the others' force, and soft balls stall long before those have settled. Newton's method on a
/// logarithmic barrier does not, and its push on every near neighbor leads to other maxima.
///
/// The balls first shrink by `room`, a share of the pitch: the more, the farther they may go. Once
/// `least_radius` is out of reach they are returned as they are, valid too. Adds to `work`.
Packing polish_by_barrier(const Problem& problem, const Packing& start, double room,
                          double least_radius, Work& work);

/// Calls `pair(ball, earlier)` for two balls, and `wall(ball, Contact)` for a ball and the wall,
/// that are less than `spare` from touching. `side` is that of the cells, about a pitch.
template <class Pair, class Wall>
void for_each_near_contact(const Problem& problem, const Packing& balls, double spare, double side,
                           const Pair& pair, const Wall& wall) {
  CellGrid earlier(problem.bounds, side, balls.centers.size());
  std::vector<Contact> contacts;
  for (const Vec3& center : balls.centers) {
    const std::size_t ball = earlier.points().size();
    earlier.for_each_near(center, problem.pitch(balls.radius) + spare,
                          [&](std::size_t other, double) { pair(ball, other); });
    earlier.add(center);
    problem.container.contacts(center, problem.clearance(balls.radius) + spare, contacts);
    for (const Contact& contact : contacts) wall(ball, contact);
  }
}

}  // namespace orbpack
