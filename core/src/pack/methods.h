#pragma once

#include "pack/context/context.h"

namespace orbpack {

// The two problems, each by the method of the context's options. Results go to the records.

/// Problem 1.1. It may stop once the radius is `enough`.
void find_largest_radius(Context& context, std::size_t count, double enough, Budget& budget);

/// Problem 1.2. It may stop once the count is `enough`.
void find_most_balls(Context& context, double radius, std::size_t enough, Budget& budget);

}  // namespace orbpack
