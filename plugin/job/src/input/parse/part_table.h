#pragma once

#include <string_view>
#include <vector>

#include "input/parse/table.h"
#include "orbpack/saved_nest.h"

namespace orbpack::job {

inline constexpr TableField file_field{"file files filename filepath path partfile"};
inline constexpr TableField quantity_field{
    "quantity quantities qty q count copies amount pcs pieces ofpieces numberofpieces anzahl menge "
    "quantité qté cantidad quantità quantidade aantal"};

/// The rows in the bytes of a table whose header names the columns file and quantity, and perhaps
/// turn and name. There is at least one. Throws InputError, naming the line.
std::vector<PartOrder> parse_part_table(std::string_view bytes);

}  // namespace orbpack::job
