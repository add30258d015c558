#pragma once

#include "flat/order/shapes.h"

namespace orbpack::flat {

/// As `with_boxes`, by the parts' true shapes (Burke and others, 2006). What is left when the
/// budget is spent goes in as boxes.
Layout with_bottom_left(const Shapes& shapes, Layout layout, bool fillers, std::uint32_t preferred,
                        Budget& budget);

}  // namespace orbpack::flat
