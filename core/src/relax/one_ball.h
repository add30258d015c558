#pragma once

#include "relax/problem.h"

namespace orbpack {

/// The largest of the balls inflated from the deepest samples. Throws InputError if none is inside.
Ball find_largest_ball(const Problem& problem, const Centers& samples);

/// Moves x inward until it is `depth` from the wall or can get no deeper. Returns its distance from
/// the wall, if that is at most `depth`.
double sink(const Problem& problem, Vec3& x, double depth, std::vector<Contact>& contacts);

}  // namespace orbpack
