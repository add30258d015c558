#pragma once

#include "orbpack/body.h"

namespace orbpack::profiling {

/// The solids in a mesh body, each with its voids. Those that only touched in the file, as the
/// panels of an assembly do, are apart again, with a notice.
std::vector<Body> separated(const Body& body);

}  // namespace orbpack::profiling
