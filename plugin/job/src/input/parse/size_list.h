#pragma once

#include <string_view>

#include "orbpack/sizes.h"

namespace orbpack::job {

/// Whether the text is meant for `parse_size_list`, and not as the name of a file.
bool is_size_list(std::string_view text);

/// Diameters, from "10x20,6x50", "10:70%,4:30%", "uniform:2,5", "lognormal:3,0.5" or one length.
/// Throws InputError. What only the whole can show, such as a sum, is left to `validate`.
Sizes parse_size_list(std::string_view text);

}  // namespace orbpack::job
