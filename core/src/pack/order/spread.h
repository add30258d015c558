#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Gives each ball of an order an equal share of the container, and puts it in the middle of that.
/// Offers the result to the records if the balls then have room. Returns false without a try if
/// they are too many for the budget.
bool spread(Context& context, std::size_t count, double radius, Budget& budget);

}  // namespace orbpack
