#pragma once

#include <TopoDS_Shape.hxx>
#include <memory>

#include "orbpack/wall/wall.h"

namespace orbpack {

/// The oracle of any closed solid, against its true faces, edges and vertices. It holds nothing of
/// OpenCASCADE's. Throws InputError or Standard_Failure.
std::shared_ptr<const Container> make_solid_container(const TopoDS_Shape& solid);

/// The wall of faces that need close nothing, which has no sides. Throws likewise.
std::unique_ptr<const Wall> wall_of_faces(const TopoDS_Shape& shape);

}  // namespace orbpack
