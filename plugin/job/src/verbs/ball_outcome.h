#pragma once

#include "orbpack/outcome.h"
#include "orbpack/request.h"

// The steps that all verbs on balls share.

namespace orbpack::job {

/// Gives a new outcome its inputs, its clearances, its axis and its part.
void begin(Outcome& outcome, const Request& request, const SavedPacking& defaults);

std::optional<double> radius_asked(const Request& request, const Outcome& outcome);

void certify(Outcome& outcome, const Request& request);

/// Gives a certified outcome its `pores`, if it is a valid bed.
void measure_pores(Outcome& outcome, const Request& request);

}  // namespace orbpack::job
