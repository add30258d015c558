#pragma once

#include "flat/order/order.h"
#include "run/tasks.h"

// Parts as their boxes, in the maximal rectangles that are free (Jylänki, 2010). They touch
// exactly, and need no preparation.

namespace orbpack::flat {

/// Adds the demands in turn, each to the first sheet with room, where it reaches least far. New
/// sheets are of the preferred bin.
Layout with_boxes(const Order& order, Layout layout, std::span<const Demand> demands,
                  std::uint32_t preferred, Work& work);

/// The same with no new sheet: the last goes on beyond its end.
Layout with_boxes_beyond(const Order& order, Layout layout, Work& work);

/// Looks for a shorter layout than the rival on its sheets, by changing the order in which the
/// boxes go in. It has no items if none is found.
Layout reordered_boxes(const Order& order, const Layout& rival, Work allowance,
                       const Budget& budget, Task& task);

}  // namespace orbpack::flat
