#pragma once

#include <TopoDS_Shape.hxx>
#include <map>
#include <string>

#include "orbpack/open_bodies.h"

namespace orbpack {

/// The names that a file gives to its parts and solids, wherever they are placed.
using Names = std::map<Handle(TopoDS_TShape), std::string>;

/// The solids of a shape, then those that its loose faces close when sewn, all facing outward; and
/// as meshes, the parts that have triangles only. Each has the innermost name around it. Throws
/// InputError, calling the shape "it", unless at least one is closed or the role allows open ones.
std::vector<Body> solids_of(const TopoDS_Shape& shape, const Names& names, Role role);

}  // namespace orbpack
