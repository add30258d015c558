#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "orbpack/sizes.h"

namespace orbpack::job {

struct SizeTable {
  Sizes sizes;                       ///< Counts, or shares of the volume.
  std::vector<std::string> notices;  ///< What was assumed or ignored.
};

/// Reads a list of sizes or a sieve analysis, as docs/beds.md describes them. Throws InputError,
/// calling the table "it". Whether the shares add up is left to `validate`.
SizeTable parse_size_table(std::string_view bytes);

}  // namespace orbpack::job
