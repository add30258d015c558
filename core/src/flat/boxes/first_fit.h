#pragma once

#include "flat/order/order.h"
#include "run/budget.h"

namespace orbpack::flat {

/// Adds what the layout lacks as boxes, the largest first, and then perhaps the fillers. Each goes
/// on the first sheet with room, where it reaches least far. New sheets are of the preferred bin.
Layout with_boxes(const Order& order, Layout layout, bool fillers, std::uint32_t preferred,
                  Work& work);

/// The same with no new sheet: the last goes on beyond its end.
Layout with_boxes_beyond(const Order& order, Layout layout, Work& work);

}  // namespace orbpack::flat
