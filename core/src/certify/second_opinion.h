#pragma once

#include <span>

#include "orbpack/container.h"

namespace orbpack {

/// Confirms by Container::encloses that points are inside, and negates the `distances` of those
/// that are not. Points that are outside already, or within `doubt` of the wall, are left alone.
void confirm_inside(const Container& container, std::span<const Vec3> points, double doubt,
                    std::span<double> distances);

}  // namespace orbpack
