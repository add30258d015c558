#pragma once

#include "flat/order/shapes.h"

namespace orbpack::flat {

/// Squares the parts that lie askew where there is room, and pushes all toward the origin, so that
/// they keep just the gap and the waste is in one piece. The layout gets no longer.
Layout tidied(const Shapes& shapes, const Tuning& tuning, const Layout& layout);

}  // namespace orbpack::flat
