#pragma once

#include <span>

#include "orbpack/body.h"

namespace orbpack::space {

/// The bodies side by side as one: a compound, or if one is a mesh all their triangles.
Body merged(std::span<const Body> bodies);

}  // namespace orbpack::space
