#pragma once

#include <string>

#include "solid/solids.h"

namespace orbpack {

/// What a CAD file holds.
struct Assembly {
  TopoDS_Shape shape;  ///< In millimetres if the file declares a unit.
  Names names;
  bool declares_unit;
};

// Each takes a whole file's bytes, prints nothing and leaves OpenCASCADE's settings as they were.
// Each throws InputError, with a message that calls the file "it", or Standard_Failure.

Assembly parse_step(std::string bytes);
Assembly parse_iges(std::string bytes);
/// Text or binary.
Assembly parse_brep(std::string bytes);

}  // namespace orbpack
