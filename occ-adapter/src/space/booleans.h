#pragma once

#include <TopoDS_Shape.hxx>
#include <span>
#include <vector>

#include "orbpack/body.h"

// OpenCASCADE's booleans, which leave their arguments as they are. Each gives no solids if it
// fails. They can also fail silently, so a container is made of their result only after a check.

namespace orbpack::space {

using Shapes = std::vector<TopoDS_Shape>;

Shapes fuse(const Shapes& solids);
Shapes cut(const Shapes& solids, const Shapes& tools);
Shapes intersect(const TopoDS_Shape& solid, const Bounds& box);
/// The solids that the faces of the shapes enclose.
Shapes cells(const Shapes& shapes);

/// The shapes of the bodies; none if one is a mesh.
Shapes shapes_of(std::span<const Body> bodies);
/// A compound, unless there is only one.
TopoDS_Shape together(const Shapes& shapes);

}  // namespace orbpack::space
