#pragma once

#include "orbpack/body.h"

namespace orbpack {

/// The body's wall as triangles that face outward and share their vertices, fine enough to look at
/// and to print. Throws OutputError if a face cannot be meshed.
Mesh triangulate(const Body& body);

/// The same, but finer if need be, so that a solid's triangles are within about `deflection` of it.
Mesh triangulate(const Body& body, double deflection);

}  // namespace orbpack
