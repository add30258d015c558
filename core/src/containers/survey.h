#pragma once

#include <span>

#include "orbpack/container.h"
#include "run/budget.h"
#include "run/random.h"

// What any solver can learn about a container by asking its oracle.

namespace orbpack {

/// About `count` points spread evenly over the inside, every lobe included; fewer once `stop` is
/// set. Throws InputError if no line finds any inside.
std::vector<Vec3> interior_points(const Container& container, std::size_t count, Random& random,
                                  const StopFlag& stop);

/// A flat face of the wall: the points x with normal·x = offset. The normal points inward.
struct Flat {
  Vec3 normal;
  double offset;
};

/// The planes that are seen repeatedly from the samples along the frame's axes, the largest first.
/// Each is looked at from `nudge` away, which must be small against the room inside.
std::vector<Flat> find_flats(const Container& container, std::span<const Vec3> samples,
                             double nudge);

/// The rotations and reflections about the frame's origin that map the container onto itself, among
/// those of a cube and of a few prisms and an icosahedron on the frame's axes.
std::vector<Eigen::Matrix3d> find_symmetries(const Container& container,
                                             std::span<const Vec3> samples);

}  // namespace orbpack
