#pragma once

#include "orbpack/cutting.h"
#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

// What the DXF of a nest asks of its stock and its parts.

namespace orbpack::job {

/// The stock as a DXF shows it. Throws InputError if it is no plate.
CutPlate plate_of(const NestOutcome& outcome);

/// If an output is DXF, a notice for each way in which a part differs from its outline. Throws
/// InputError if the stock is no plate, or a part is not as thick as it.
std::vector<std::string> cutting_caveats(const NestOutcome& outcome, const OutputOptions& options);

}  // namespace orbpack::job
