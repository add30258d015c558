#pragma once

#include "profile/lying.h"
#include "profile/sides.h"

namespace orbpack::profiling {

/// Negative for a solid that is inside out, as one that its location mirrors is.
double volume_within(const Body& body);

/// The body on the lower of these sides. Nothing if a curved face reaches beyond them.
std::optional<Lying> lay(const TopoDS_Shape& solid, const Sides& sides);
std::optional<Lying> lay(const Mesh& mesh, const Sides& sides);

/// The same mesh with arcs for the chords that are within `tolerance` of one.
Lying with_arcs(Lying mesh, double tolerance);

}  // namespace orbpack::profiling
