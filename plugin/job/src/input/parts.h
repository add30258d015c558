#pragma once

#include <span>
#include <vector>

#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

// The parts of a nest. Each function throws InputError, naming the part.

namespace orbpack::job {

/// The kinds that a request's parts name, with each table's rows in its place. Reads no shape.
std::vector<PartOrder> part_orders(const Request& request);

/// The parts of a saved nest. A file that is not found from here is looked for beside the nest's.
std::vector<PartOrder> part_orders(const Request& request, const SavedNest& saved);

/// Reads the parts into `outcome.parts`, and adds to its `inputs` and `notices`. Returns each
/// kind's solids, which move as one.
std::vector<std::vector<Body>> read_parts(NestOutcome& outcome, const Request& request,
                                          std::vector<PartOrder> orders);

/// A kind as the search and the certifier take it, by one of the functions of nest_bodies.h.
NestPart nest_part_of(const PartOrder& order, std::span<const Body> solids,
                      NestPart (*enclose)(const Body&));

}  // namespace orbpack::job
