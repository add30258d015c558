#pragma once

#include "problem.h"
#include "support/random.h"

namespace orbpack {

/// A flat face of the wall: the points x with normal·x = offset. The normal points inward.
struct Flat {
  Vec3 normal;
  double offset;
};

/// What the solvers learn about a container by asking its oracle, once, before they start.
struct Survey {
  explicit Survey(const Problem& problem);

  Ball largest_ball;
  std::vector<Flat> flats;  ///< The largest first.
  /// The rotations and reflections about the frame's origin that map the container onto itself,
  /// among those of a cube and of a few prisms and an icosahedron on the frame's axes.
  std::vector<Eigen::Matrix3d> symmetries;
};

/// About `count` points spread evenly over the inside, every lobe included. Throws InputError if no
/// line finds any inside.
Centers interior_points(const Problem& problem, std::size_t count, Random& random);

/// Moves x inward until it is `depth` from the wall or can get no deeper. Returns its distance from
/// the wall, if that is at most `depth`.
double sink(const Problem& problem, Vec3& x, double depth, std::vector<Contact>& contacts);

}  // namespace orbpack
