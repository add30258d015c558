#pragma once

#include <cstddef>

namespace orbpack {

/// The most balls in one packing. A request for more is refused before the search starts.
inline constexpr std::size_t max_balls = 10'000'000;

/// The most triangles in a mesh.
inline constexpr std::size_t max_triangles = 4'000'000;

/// The range of a container's lengths and of a radius, in which no power of one overflows.
inline constexpr double min_length = 1e-12;
inline constexpr double max_length = 1e12;

}  // namespace orbpack
