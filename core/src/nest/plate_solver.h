#pragma once

#include "certify/nest/nest_certifier.h"
#include "orbpack/nest.h"
#include "run/best.h"
#include "run/budget.h"
#include "run/trace.h"

namespace orbpack::nesting {

/// Nests flat parts by the search of `cut`. `published` gets each better nest. Throws DoesNotFit if
/// some part fits in no way at all, and InputError if the length is to be across the plate.
void solve_in_plate(const checking::NestCertifier& certifier, const FlatNest& plate,
                    const NestSearchOptions& options, Budget& budget, Best<Nest>& published,
                    Trace& trace);

}  // namespace orbpack::nesting
