#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Moves the balls of the record, which meets a goal of a count and a radius, into the least length
/// that it finds: it packs them anew into shorter and shorter stubs of the container, and presses
/// each success until it jams. Returns whether it ended early, with all balls in one layer.
bool gather(Context& context, int axis, Budget& budget);

}  // namespace orbpack
