#pragma once

#include <ostream>

#include "orbpack/nest_outcome.h"

namespace orbpack::job {

/// A row for each placement: its part's number and name, its shift, and its turn row by row.
void write_placements_csv(std::ostream& out, const NestOutcome& outcome);

/// The same of one sheet or all, and then the number of its sheet.
void write_placements_csv(std::ostream& out, const CutOutcome& outcome,
                          std::optional<std::size_t> sheet);

}  // namespace orbpack::job
