#pragma once

#include <memory>

#include "orbpack/container.h"

namespace orbpack {

/// Where an exact shape stands. By default it is centered at the origin.
struct Placement {
  Pose pose = Pose::Identity();
  double deviation = 0;  ///< For a shape fitted to a solid: see Traits::deviation.
};

// The exact containers. Each throws InputError unless its lengths are finite and positive.

std::shared_ptr<const Container> make_ellipsoid(const Vec3& semi_axes, const Placement& = {});
std::shared_ptr<const Container> make_sphere(double radius, const Placement& = {});
std::shared_ptr<const Container> make_box(const Vec3& sides, const Placement& = {});
/// The axis is z.
std::shared_ptr<const Container> make_cylinder(double radius, double height, const Placement& = {});

}  // namespace orbpack
