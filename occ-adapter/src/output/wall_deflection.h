#pragma once

#include <optional>

#include "orbpack/model.h"

namespace orbpack::output {

/// How far the triangles of the container may leave its wall if cavities are not to break through
/// them. Nothing where any mesh will do. Throws InputError if that takes too many triangles.
std::optional<double> wall_deflection(const Model& model);

}  // namespace orbpack::output
