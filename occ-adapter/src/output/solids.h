#pragma once

#include <TopoDS_Shape.hxx>

#include "orbpack/body.h"

namespace orbpack::output {

/// A sphere solid at the origin, of one face or of two hemispheres.
TopoDS_Shape sphere_solid(double radius, bool halves);

/// The body's own solid, or for a mesh a solid with a flat face for each triangle.
TopoDS_Shape solid_of(const Body& body);

}  // namespace orbpack::output
