#pragma once

#include <TopoDS_Shape.hxx>
#include <memory>

#include "orbpack/container.h"

namespace orbpack {

/// The exact container of a closed solid that is a sphere, an ellipsoid, a box or a cylinder,
/// however its faces are stored; null for any other.
std::shared_ptr<const Container> recognize(const TopoDS_Shape& solid);

}  // namespace orbpack
