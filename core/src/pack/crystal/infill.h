#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Adds balls to a valid packing that is too large to relax as a whole, until there are `enough`.
///
/// A crystal's room to spare is all at the wall. So a ball is pushed into a hole there, the few
/// dozen around it give way while all others stand still, and the change is kept if every overlap
/// vanishes. Pockets that are far apart are tried in parallel. Offers the result to the records,
/// and returns its count.
std::size_t infill(Context& context, const Packing& packing, std::size_t enough, Budget& budget);

}  // namespace orbpack
