#pragma once

#include <string>
#include <vector>

#include "orbpack/nest_model.h"

namespace orbpack::output {

/// Which kinds of part a nest uses, and what all formats call them and their copies.
struct NestKinds {
  /// Throws InputError if a placement is of no part.
  explicit NestKinds(const NestModel& model);

  std::vector<std::size_t> used;  ///< In the order of their first copies.
  // For each kind.
  std::vector<std::size_t> rank;  ///< Its place in `used`.
  std::vector<std::size_t> counts;
  std::vector<std::string> names;
  /// For each placement, as "washer-0003".
  std::vector<std::string> copy_names;
};

}  // namespace orbpack::output
