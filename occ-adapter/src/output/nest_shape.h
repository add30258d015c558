#pragma once

#include "orbpack/nest_model.h"

namespace orbpack::output {

/// As `make_shape`, with the shape that `shape_of` makes of each part and of the container.
TopoDS_Shape nest_shape(const NestModel& model, TopoDS_Shape (*shape_of)(const Body&));

}  // namespace orbpack::output
