#pragma once

#include <TopoDS_Shape.hxx>
#include <string>
#include <vector>

#include "orbpack/mesh.h"

// What a host holds in memory, as a shape for `bodies_of`. Each function throws InputError.

namespace orbpack {

/// One face with these triangles and no surface, which `bodies_of` mends as it does a mesh file.
TopoDS_Shape shape_of(const Mesh& mesh);

/// A compound of what the bytes of these BREP files hold.
TopoDS_Shape shape_of_breps(std::vector<std::string> files);

}  // namespace orbpack
