#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Whether the record for the goal cannot be beaten: no larger ball fits, or the balls are as many
/// as the cells, each too small for two, into which the room for their centers can be cut.
bool bound_is_met(Context& context, const Goal& goal);

}  // namespace orbpack
