#pragma once

#include <cstddef>
#include <string_view>

// What the readers of all results' JSON share. Both functions throw InputError.

namespace orbpack::job {

/// Refuses what is over a limit by its brackets alone, ten times faster than parsing finds out.
void check_json_limits(std::string_view text);

/// Refuses a text in which the parser stopped after so many bytes.
[[noreturn]] void refuse_json(std::string_view text, std::size_t position);

}  // namespace orbpack::job
