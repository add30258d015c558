#pragma once

#include <cstddef>

#include "orbpack/limits.h"

namespace orbpack {

// What `read_bodies` accepts. More is refused before the file is parsed.

/// The largest CAD or mesh file.
inline constexpr std::size_t max_input_bytes = 500'000'000;

}  // namespace orbpack
