#pragma once

#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

// The steps that all verbs on nests share.

namespace orbpack::job {

/// An outcome with no placements yet, and its stock and parts as the core takes them.
struct NestSetup {
  /// `saved` gives what the request leaves open.
  NestSetup(const Request& request, std::vector<PartOrder> orders, const SavedNest& saved);

  /// The outcome of these placements, which are certified here unless that has been done.
  NestOutcome outcome_of(std::vector<PlacedPart> placements, int threads) const;
  NestOutcome outcome_of(NestResult result) const;

  NestOutcome base;
  NestStock stock;
  std::vector<NestPart> parts;
};

/// A notice if a part's volume is no longer the one that was saved.
std::vector<std::string> change_caveat(const PartOrder& saved, const PartKind& now);

/// A notice if a part spans the stock, or could, and so needs no margin to its faces, though the
/// stock is no thin plate.
std::vector<std::string> plate_caveat(const NestOutcome& outcome, std::span<const NestPart> parts);

NestOutcome verify_nest(const Request& request, const SavedNest& saved);

}  // namespace orbpack::job
