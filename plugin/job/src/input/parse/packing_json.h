#pragma once

#include <string_view>

#include "orbpack/saved_packing.h"

namespace orbpack::job {

/// The packing in a result's JSON, of which only "centers" is required. Throws InputError.
SavedPacking parse_packing_json(std::string_view text);

}  // namespace orbpack::job
