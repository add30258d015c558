#pragma once

#include "nest/order/order.h"

namespace orbpack::nesting {

/// A roundish part may do best as the ball around it, which `pack` knows how to place. Empty unless
/// that could beat the rival, which is within the stock.
Layout as_balls(const Order& order, std::uint32_t kind, const Layout& rival,
                const SearchOptions& search, const Budget& budget);

}  // namespace orbpack::nesting
