#pragma once

#include <functional>

#include "orbpack/mesh.h"

namespace orbpack::vessel {

/// The closed wall, facing outward, of where a field is positive, which must be within the box. The
/// field must change no faster than a distance does. It is sampled on a grid of this cell.
Mesh isosurface(const std::function<double(const Vec3&)>& field, const Bounds& box, double cell);

}  // namespace orbpack::vessel
