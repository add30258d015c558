#pragma once

#include <TopoDS_Shape.hxx>

#include "orbpack/body.h"

namespace orbpack::output {

/// Splits the closed faces if one of them is a whole shell, as a sphere's is.
TopoDS_Shape halved(const TopoDS_Shape& solid);

/// The body's own solid, or for a mesh a solid with a flat face for each triangle. Requires
/// that a mesh is one body.
TopoDS_Shape solid_of(const Body& body);

}  // namespace orbpack::output
