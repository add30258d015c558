#pragma once

#include <cstddef>

namespace orbpack {

/// The most balls in one packing. A request for more is refused before the search starts.
inline constexpr std::size_t max_balls = 10'000'000;

}  // namespace orbpack
