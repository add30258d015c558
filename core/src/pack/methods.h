#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Solves one of the two problems, by the method of the context's options. Results go to the
/// records. Returns whether it ended early, because they met a bound.
bool seek(Context& context, const Goal& goal, Budget& budget);

}  // namespace orbpack
