#pragma once

#include <string_view>

#include "orbpack/saved_packing.h"

namespace orbpack::job {

/// The packing in the bytes of a JSON or CSV file, told apart by content. It has at least one
/// center, and all of its lengths are within the limits. Throws InputError.
SavedPacking parse_packing(std::string_view bytes);

}  // namespace orbpack::job
