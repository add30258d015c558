#pragma once

#include <TopoDS_Shape.hxx>

#include "orbpack/body.h"

namespace orbpack::output {

/// A copy in which each face that closes on itself is two faces.
TopoDS_Shape split_closed_faces(const TopoDS_Shape& solid);

/// Splits the closed faces if one of them is a whole shell, as a sphere's is.
TopoDS_Shape halved(const TopoDS_Shape& solid);

/// The body's own solid, or for a mesh a solid with a flat face for each triangle.
TopoDS_Shape solid_of(const Body& body);

}  // namespace orbpack::output
