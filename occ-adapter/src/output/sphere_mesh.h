#pragma once

#include <cstddef>

#include "orbpack/body.h"

namespace orbpack::output {

/// A geodesic sphere about the origin with its vertices on the ball, so that it lies inside. It has
/// from 5,120 triangles down to 80, the fewer the more `copies` will be made of it.
Mesh sphere_mesh(double radius, std::size_t copies);

}  // namespace orbpack::output
