#pragma once

#include <string_view>
#include <vector>

#include "orbpack/saved_nest.h"

namespace orbpack::job {

/// The rows in the bytes of a table whose header names the columns file and quantity, and perhaps
/// turn and name. There is at least one. Throws InputError, naming the line.
std::vector<PartOrder> parse_part_table(std::string_view bytes);

}  // namespace orbpack::job
