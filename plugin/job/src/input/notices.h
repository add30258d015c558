#pragma once

#include <string>
#include <vector>

#include "orbpack/request.h"

namespace orbpack::job {

/// Adds the sentences to `notices` as printable lines, and tells the host of each that is new.
void note(std::vector<std::string>& notices, const Request& request,
          const std::vector<std::string>& sentences);

}  // namespace orbpack::job
