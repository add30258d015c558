#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// The paper's iteration for the largest radius (section 2), from as many starts as the budget
/// allows and from two at least. Offers its best packing to the records, and returns its radius.
double chebyshev_method(Context& context, std::size_t count, Budget& budget);

}  // namespace orbpack
