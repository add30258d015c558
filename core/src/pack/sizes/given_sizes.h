#pragma once

#include "orbpack/pack.h"

namespace orbpack {

// `pack` and `smallest_stock` for valid options that have `sizes`.

Result pack_sizes(const Container& container, const Options& options);
Stock stock_for_sizes(const Container& container, const Options& options);

}  // namespace orbpack
