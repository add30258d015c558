#pragma once

#include <cstddef>

// The limits of this layer, beside those of orbpack/limits.h. docs/limits.md states them for users.

namespace orbpack::job {

/// Room for max_balls rows of four numbers with 17 digits.
inline constexpr std::size_t max_packing_bytes = 1'000'000'000;
/// Of a nest's JSON or a table of parts: room for max_parts matrices, however they are indented.
inline constexpr std::size_t max_nest_bytes = 50'000'000;
/// Of a cutting plan's JSON: room for max_profile_vertices too.
inline constexpr std::size_t max_plan_bytes = 200'000'000;
/// The kinds of sheet and remnant in one job.
inline constexpr std::size_t max_sheet_kinds = 1000;
/// Of a list or a table of sizes.
inline constexpr std::size_t max_sizes = 100'000;
inline constexpr std::size_t max_size_table_bytes = 10'000'000;
/// The files or specs that one job keeps clear of.
inline constexpr std::size_t max_obstacles = 1000;
/// A result nests eight deep.
inline constexpr std::size_t max_json_depth = 32;

inline constexpr int max_threads = 1024;

}  // namespace orbpack::job
