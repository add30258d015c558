#pragma once

#include <optional>
#include <string>
#include <vector>

namespace orbpack::job {

/// The options that made a container of a shape, as a result records them.
struct SavedShaping {
  std::string source;  ///< The shape's name, without its folder.
  std::optional<std::size_t> solid = {};
  bool all_solids = false;
  bool inside = false;
  std::optional<double> level = {};
  std::vector<std::string> around = {};  ///< The names as they were given.
};

}  // namespace orbpack::job
