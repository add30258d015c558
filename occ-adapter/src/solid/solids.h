#pragma once

#include <TopoDS_Shape.hxx>
#include <optional>
#include <string>
#include <unordered_map>

#include "orbpack/open_bodies.h"

namespace orbpack {

/// The names that a file gives to its parts and solids, wherever they are placed.
using Names = std::unordered_map<const TopoDS_TShape*, std::string>;

/// The solids of a shape, then those that its loose faces close when sewn. Each has the innermost
/// name around it. Throws InputError, calling the shape "it", unless at least one is closed or
/// the role allows open ones.
std::vector<Body> solids_of(const TopoDS_Shape& shape, const Names& names, Role role);

/// Where the faces of a shape fail to close, as "it is not closed: ..."; nothing if they do close.
std::optional<std::string> opening(const TopoDS_Shape& shape);

/// A box around a shape with faces, up to twice too large. Throws InputError if it has no end.
Bounds loose_bounds(const TopoDS_Shape& shape);

}  // namespace orbpack
