#pragma once

#include "orbpack/nest_model.h"
#include "orbpack/outcome.h"
#include "orbpack/saved_nest.h"

namespace orbpack::job {

/// One kind of part, read.
struct PartKind {   // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  PartOrder order;  ///< With its turn and a name that no other kind has.
  Body body;
  double volume = 0;  ///< Of its true faces.
};

struct NestSearch {
  StopReason reason = StopReason::cancelled;
  double seconds = 0;
  Stages stages = {};
};

/// A nest, measured against its stock. Only `verify_result` returns an invalid one.
/// Its rules are those of its problem, in which `along` is set for a fixed order and for no other.
struct NestOutcome : NestRules {
  std::shared_ptr<const NestProblem> problem;
  ContainerShape container;
  std::optional<Vec3> plate_normal;  ///< Set if the stock is a plate.
  std::vector<PartKind> parts;       ///< Where those of the problem came from.
  std::vector<PlacedPart> placements;
  std::uint64_t seed = 0;
  NestCertificate certificate;
  std::optional<NestSearch> search;  ///< Absent for a saved nest.
  /// The files that it came from, which no output may replace.
  std::vector<std::filesystem::path> inputs;
  /// What was assumed or ignored, beyond the container's notices.
  std::vector<std::string> notices;

  bool valid() const { return certificate.meets_order(); }
};

/// What a task that reads a saved result gives.
using AnyResult = std::variant<Outcome, NestOutcome, CutOutcome>;

}  // namespace orbpack::job
