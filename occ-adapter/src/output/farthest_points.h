#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack::output {

/// Points of the shape's true faces, edges and vertices at which the distance from `origin` has a
/// local maximum. The farthest point of all is among them.
std::vector<Vec3> farthest_points(const TopoDS_Shape& shape, const Vec3& origin);

}  // namespace orbpack::output
