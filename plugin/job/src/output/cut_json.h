#pragma once

#include <ostream>
#include <string>

#include "orbpack/cut_outcome.h"

namespace orbpack::job {

/// What `info --parts` prints.
std::string parts_json(const CutParts& parts);

/// Of a result's JSON, only what shows it: the stocks, the parts and the placements.
void write_preview_json(std::ostream& out, const CutOutcome& outcome);

}  // namespace orbpack::job
