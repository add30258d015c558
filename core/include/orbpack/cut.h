#pragma once

#include <functional>

#include "orbpack/certify_cut.h"
#include "orbpack/search.h"

namespace orbpack {

struct CutProgress {
  const CutPlan& best;  ///< Certified, but empty at first, and perhaps short of the order.
  bool improved;        ///< Whether `best` changed since the last call.
  double fraction;      ///< Of the effort or of the time limit, from 0 to 1.
  double seconds;
};

struct CutOptions {
  SearchOptions search = {};
  /// A plan to go on from. Where it answers the problem, the result is never worse.
  CutPlan start = {};
  /// Called about ten times a second, on the thread that called `cut`. Return false to stop the
  /// search and get the best plan so far.
  std::function<bool(const CutProgress&)> progress = {};
};

struct CutResult {
  CutPlan plan;
  CutCertificate certificate;
  StopReason reason = StopReason::effort_spent;
  double seconds = 0;
  Stages stages = {};
};

/// The best plan found, certified.
///
/// Parts of one thickness share sheets; those with none join the thickness that has the most area.
/// Remnants are used first, then the least area of other sheets, and of the last sheet the least
/// length. Parts with no quantity fill the sheets that the others take, or one; and if the sheets
/// are counted, all of them.
///
/// Throws InputError; DoesNotFit, which before the search names all parts that fit on no sheet; or
/// Cancelled when stopped before the quantities were placed.
CutResult cut(const CutProblem& problem, const CutOptions& options = {});

}  // namespace orbpack
