#pragma once

#include "relax/problem.h"
#include "run/random.h"

namespace orbpack {

/// Pressure over temperature, as pV/NkT. Hard balls freeze at 12.5, and are a glass from about 25.
using Coldness = double;

/// Runs molecular dynamics of soft balls at a constant pressure, with the radius free, and cools
/// them from `first` to a standstill as the budget is spent. Unlike a hop, that improves all places
/// at once: balls settle into layers along the wall, and a crystal's skin melts while its core
/// holds.
void cool(const Problem& problem, Packing& soft, Coldness first, Random& random, Budget& budget);

}  // namespace orbpack
