#pragma once

#include <string_view>
#include <vector>

#include "orbpack/saved_nest.h"

namespace orbpack::job {

/// A file of parts, or else a rectangle.
struct CutRow {
  PartOrder order;                ///< Only a file's has a unit.
  std::optional<Vec2> size = {};  ///< Along x and y, in millimetres.
};

struct CutTable {
  std::vector<CutRow> rows;  ///< At least one.
  std::vector<std::string> notices;
};

/// A cut list, or a table of files for `cut`, with the columns that docs/formats.md lists. `unit`
/// is the millimetres in a bare number, if the user has said so. Throws InputError, naming the
/// line.
CutTable parse_cut_table(std::string_view bytes, std::optional<double> unit = {});

}  // namespace orbpack::job
