#pragma once

#include <TopoDS_Shape.hxx>
#include <memory>

#include "orbpack/container.h"

namespace orbpack {

/// The oracle of any closed solid, against its true faces, edges and vertices. It holds nothing of
/// OpenCASCADE's. Throws InputError or Standard_Failure.
std::shared_ptr<const Container> make_solid_container(const TopoDS_Shape& solid);

}  // namespace orbpack
