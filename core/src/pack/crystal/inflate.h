#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Grows all balls of a packing at once until they jam, and offers the result. A crystal that was
/// cut and filled at one radius has some play left, which this takes up.
void inflate(Context& context, const Packing& packing, Budget& budget);

}  // namespace orbpack
