#pragma once

#include "nest/order/order.h"
#include "run/budget.h"

namespace orbpack::nesting {

/// In a box or a cylinder: the part's shadow nested in one layer, which is a much smaller problem,
/// and that layer repeated. Empty unless it could beat the rival.
Layout layers(const Order& order, std::uint32_t kind, const PartSurface& surface,
              const Layout& rival, const SearchOptions& options, Budget& budget);

}  // namespace orbpack::nesting
