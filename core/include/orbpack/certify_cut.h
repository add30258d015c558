#pragma once

#include "orbpack/cut_plan.h"
#include "orbpack/violations.h"

namespace orbpack {

struct CutCertificate {
  /// The least distance between two parts, and from a part to its sheet's edge. Where there is more
  /// than a tenth of the smallest part's size to spare, that much is given. The gap is infinite if
  /// no sheet has two parts.
  double least_gap = 0;
  double least_margin = 0;
  std::vector<Bounds2> extents;  ///< Of the parts on each of the plan's sheets.
  /// Those of a type stand together, the deepest first. A part that lies face down and may not is a
  /// WrongTurn.
  std::vector<Violation> violations;

  /// Whether all that is placed keeps the rules. Parts may still be missing.
  bool valid() const;
  /// Whether the plan is valid, and has every quantity too.
  bool meets_order() const { return violations.empty(); }
};

/// Measures a plan by the exact distances between its lines and arcs, sharing nothing with the
/// search, and checks its turns, thicknesses and counts.
///
/// Outlines may touch, and may cross the gap or the margin by 1e-9 of half their sheet's longer
/// side. Throws InputError if a placement is of no part or on no sheet, or scales or shears.
CutCertificate certify_cut(const CutProblem& problem, const CutPlan& plan, int threads = 0);

}  // namespace orbpack
