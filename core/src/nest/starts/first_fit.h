#pragma once

#include "nest/order/order.h"
#include "run/budget.h"

namespace orbpack::nesting {

/// Adds what the layout lacks, and then parts with no quantity, the largest first. Each goes as a
/// box to the lowest corner that takes it. No part with a quantity reaches beyond `top`, and no
/// other beyond the stock.
Layout first_fit(const Order& order, Layout layout, double top, const Budget& budget, Work& work);

}  // namespace orbpack::nesting
