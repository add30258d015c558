#pragma once

#include <ostream>

#include "orbpack/nest_outcome.h"

namespace orbpack::job {

/// A row for each placement: its part's number and name, its shift, and its turn row by row.
void write_placements_csv(std::ostream& out, const NestOutcome& outcome);

}  // namespace orbpack::job
