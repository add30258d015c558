#pragma once

#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

// The steps that all verbs on nests share.

namespace orbpack::job {

/// An outcome with its problem, and no placements yet.
class NestSetup {
 public:
  /// `saved` gives what the request leaves open.
  NestSetup(const Request& request, std::vector<PartOrder> orders, const SavedNest& saved);

  const NestProblem& problem() const { return *problem_; }

  /// Flat parts have coarse meshes. They get fine ones unless their profiles clear the placements.
  void prepare_to_judge(std::span<const PlacedPart> placements, int threads);

  NestOutcome outcome_of(std::vector<PlacedPart> placements, NestCertificate certificate) const;

  NestOutcome base;

 private:
  void choose_profiles_or_meshes();
  bool has_profiles() const;
  void refine_mesh(std::size_t part);

  std::shared_ptr<NestProblem> problem_ = std::make_shared<NestProblem>();
  std::vector<std::vector<Body>> solids_;  ///< Of each part.
};

/// A notice if a part's volume is no longer the one that was saved.
std::vector<std::string> change_caveat(const PartOrder& saved, const PartKind& now);

/// A notice if a part spans the stock, or could, and so needs no margin to its faces, though the
/// stock is no thin plate.
std::vector<std::string> plate_caveat(const NestOutcome& outcome);

NestOutcome verify_nest(const Request& request, const SavedNest& saved);

}  // namespace orbpack::job
