#pragma once

#include "relax/cell_grid.h"
#include "relax/problem.h"
#include "run/random.h"

namespace orbpack {

/// Distinct places where one more ball would overlap the others least, the roomiest first. Most of
/// the `samples` are taken at the wall.
Centers find_holes(const Problem& problem, const CellGrid& balls, double radius,
                   std::size_t samples, Random& random, Budget& budget);

/// About the work of one sample.
Work hole_work(const Problem& problem);

}  // namespace orbpack
