#pragma once

#include "relax/problem.h"

namespace orbpack {

/// The largest of the balls inflated from the deepest samples. Throws InputError if none is inside.
Ball find_largest_ball(const Problem& problem, const Centers& samples);

/// Points all over the inside, for a survey. They do not depend on a search's seed.
Centers survey_points(const Container& container, const StopFlag& stop);

/// The radius that the margin allows a ball in the place of the largest.
inline double radius_in(const Ball& largest, const Problem& problem) {
  return largest.radius + problem.traits.deviation - problem.clearance(0);
}

/// A place that `sink` finds this share of a depth in may well have all of it.
inline constexpr double nearly_as_deep = 0.998;

/// The distance of x from the wall, or `depth` if that is less. Leaves the contacts within it.
double depth_up_to(Probe& probe, const Vec3& x, double depth, std::vector<Contact>& contacts);

/// Moves x inward until it is `depth` from the wall or can get no deeper. Returns its distance from
/// the wall, if that is at most `depth`.
double sink(Probe& probe, Vec3& x, double depth, std::vector<Contact>& contacts);

}  // namespace orbpack
