#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "orbpack/saved_nest.h"
#include "orbpack/violations.h"

namespace orbpack::job {

/// What was found in a nest or a cutting plan, and the words for it.
struct Verdict {
  std::string_view noun;              ///< "nest" or "plan".
  std::vector<Violation> violations;  ///< Those of a type stand together, the worst first.
  NestRules rules;
  std::vector<PartOrder> parts = {};
  std::vector<std::size_t> part_of = {};  ///< For each placement.
  std::vector<std::string> sheets = {};   ///< The name of each kind.

  /// "valid", "not valid", or if parts are only too near to judge, "not known to be valid".
  std::string_view word() const;
  /// That the parts fit, or else the worst of what is wrong.
  std::string sentence() const;
  /// The first ten violations of each type.
  std::vector<std::string> details() const;
};

}  // namespace orbpack::job
