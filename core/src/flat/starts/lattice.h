#pragma once

#include "flat/order/shapes.h"

namespace orbpack::flat {

/// Adds many copies of a part in rows that sink into each other, singly or in pairs. Each sheet
/// gets the lattice that holds most, or that is shortest.
Layout with_lattice(const Shapes& shapes, Layout layout, const Demand& demand,
                    std::uint32_t preferred, Budget& budget);

}  // namespace orbpack::flat
