#pragma once

#include <string_view>

#include "orbpack/saved_nest.h"

namespace orbpack::job {

/// The packing in the bytes of a JSON or CSV file, told apart by content. It has at least one
/// center, and all of its lengths are within the limits. Throws InputError.
SavedPacking parse_packing(std::string_view bytes);

/// The same, or the nest in the bytes of its JSON.
SavedResult parse_result(std::string_view bytes);

}  // namespace orbpack::job
