#pragma once

#include "nest/order/order.h"
#include "run/budget.h"

namespace orbpack::nesting {

/// Makes a layout that is roughly clear exactly so, by small moves; nothing if they do not suffice.
/// With `press` it is also made as short as such moves allow, and may then be longer than it was.
///
/// Each pass finds the contacts on the true surfaces and minimizes their overlap, which is cheap.
/// The parts aim at a thin skin between them, so that they are clear before the descent has
/// converged. Where they fit exactly there is no room for it, and it is dropped. Up to `spare`
/// parts may be left out, where that ends a jam.
std::optional<Layout> legalize(const Order& order, Layout layout, bool press, const Budget& budget,
                               Work& work, std::size_t spare = 0);

}  // namespace orbpack::nesting
