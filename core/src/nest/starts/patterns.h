#pragma once

#include "nest/starts/motif.h"
#include "run/random.h"

// Regular arrangements of one kind of part, cut from a window of the room. Each keeps its parts
// clear of each other and within the window. `held` then drops those that the stock does not hold.

namespace orbpack::nesting {

/// Blocks of boxes in rows and layers, with other orientations in the slabs that are left over.
Layout blocks(const Order& order, std::span<const Motif> motifs, const Bounds& window, Work& work);

/// The order of a pattern's axes: that of a row, that across the rows, that across the layers.
using AxisOrder = std::array<int, 3>;

/// Boxes in rows and layers, where each row and each layer
/// slides to where the stock holds the most.
Layout sliding_rows(const Order& order, const Motif& motif, const AxisOrder& axes,
                    const Bounds& window, Work allowance, Work& work);

/// The motif on a lattice whose rows and layers sink into each other.
Layout lattice(const Order& order, const Motif& motif, const AxisOrder& axes, const Bounds& window,
               Precision precision, Random& random, Work& work);

/// Whether the stock holds a part, as far as the rough overlap can tell. One that touches it is
/// held, but not `surely`.
bool roughly_holds(const Order& order, const Item& item, Work& work, bool surely = false);

/// The parts that the stock truly holds.
Layout held(const Order& order, Layout layout, Work& work);

}  // namespace orbpack::nesting
