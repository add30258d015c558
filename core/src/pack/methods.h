#pragma once

#include "pack/context/context.h"

// The steps of a search for equal balls. Their results go to the context's records.

namespace orbpack {

/// Solves one of the two problems, by the method of the context's options. Returns whether it ended
/// early, because the records met a bound.
bool seek(Context& context, const Goal& goal, Budget& budget);

/// Gives each ball of an order an equal share of the container, and puts it in the middle of that,
/// where it may have no room. Returns false without a try if they are too many for the budget.
bool spread(Context& context, std::size_t count, double radius, Budget& budget);

/// Moves the balls of an order that is met into the least length that it finds: it packs them anew
/// into the container truncated shorter and shorter, and presses each success until it jams.
/// Returns whether it ended early, with all balls in one layer.
bool gather(Context& context, int axis, Budget& budget);

}  // namespace orbpack
