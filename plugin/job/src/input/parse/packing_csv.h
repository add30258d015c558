#pragma once

#include <string_view>

#include "orbpack/saved_packing.h"

namespace orbpack::job {

/// The balls of a table as people save it: see docs/formats.md. Throws InputError, naming the line.
SavedPacking parse_packing_csv(std::string_view text);

}  // namespace orbpack::job
