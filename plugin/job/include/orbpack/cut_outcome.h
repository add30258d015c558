#pragma once

#include "orbpack/cut.h"
#include "orbpack/flat_parts.h"
#include "orbpack/saved_nest.h"

namespace orbpack::job {

/// Where one kind of flat part came from.
struct CutSource {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  PartOrder order;  ///< With a `solid` if it is one of several in its file.
  std::optional<Body> body = {};  ///< Unless it is from a drawing or a cut list.
  Pose frame = Pose::Identity();  ///< From the profile's coordinates to the body's.
};

/// A solid of a file that is no flat part.
struct Omission {
  std::string file;
  LeftOut solid;
};

/// The flat parts that a request's files give.
struct CutParts {
  std::vector<CutPart> kinds;      ///< No two have one name.
  std::vector<CutSource> sources;  ///< One for each kind.
  std::vector<Omission> left_out = {};
  std::vector<std::filesystem::path> inputs = {};
  std::vector<std::string> notices = {};
};

struct CutSearch {
  StopReason reason = StopReason::cancelled;
  double seconds = 0;
  Stages stages = {};
};

/// A cutting plan, measured against its sheets. Only `verify_result` returns an invalid one.
struct CutOutcome {
  CutProblem problem;              ///< No two of its parts have one name.
  std::vector<CutSource> sources;  ///< One for each of the problem's parts.
  CutPlan plan;
  CutCertificate certificate;
  std::uint64_t seed = 0;
  std::optional<CutSearch> search;  ///< Absent for a saved plan.
  /// The files that it came from, which no output may replace.
  std::vector<std::filesystem::path> inputs;
  /// What was assumed, changed or left out.
  std::vector<std::string> notices;
  std::vector<SheetOrder> supply = {};  ///< One for each of the problem's sheets.
  std::vector<Omission> left_out = {};
  std::vector<std::filesystem::path> written = {};  ///< By its task, with each "%d" filled in.

  bool valid() const { return certificate.meets_order(); }
};

}  // namespace orbpack::job
