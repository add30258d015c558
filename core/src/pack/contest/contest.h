#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// The default solver, for either goal and any count. It relaxes one random start, so that there is
/// a good answer at once, and then has all its methods compete in rounds of growing length. Those
/// that raise the record get more of the next round. Returns whether it ended early at a bound.
bool hold_contest(Context& context, const Goal& goal, Budget& budget);

}  // namespace orbpack
