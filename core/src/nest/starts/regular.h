#pragma once

#include "nest/order/order.h"
#include "run/tasks.h"

namespace orbpack::nesting {

/// The kind that fills most of the stock.
std::uint32_t main_kind(const Order& order);

/// The part of the room's box that a regular start of the kind needs. For a fixed order in a long
/// stock that is the low end.
Bounds window_for(const Order& order, std::uint32_t kind);

/// The parts nearest to the low end, as many as the kind's quantity or the limit allow.
Layout lowest(const Order& order, Layout layout);

/// What a person would do with many copies of one part: boxes in rows and layers. It is quick.
Layout stacked(const Order& order, std::uint32_t kind, Work& work);

/// The best of the arrangements in which parts are paired, slide, or sink into each other. They
/// are exact, but not certified. The best comes first.
std::vector<Layout> regular_starts(const Order& order, std::uint32_t kind, Random& random,
                                   Budget& budget);

}  // namespace orbpack::nesting
