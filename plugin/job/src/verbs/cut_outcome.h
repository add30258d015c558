#pragma once

#include "orbpack/cut_outcome.h"
#include "orbpack/request.h"

// The steps that all verbs on cutting plans share. Each function throws InputError.

namespace orbpack::job {

/// An outcome with no plan yet: the request's own problem.
CutOutcome stated_cut(const Request& request);
/// The same for the problem of a saved plan, as far as the request leaves it open.
CutOutcome stated_cut(const Request& request, const SavedCut& saved);

/// The pose of a part's profile, if the matrix lays the part flat in its sheet.
std::optional<Pose2> pose_in_sheet(const CutOutcome& outcome, PlacedProfile placed,
                                   const Pose& matrix);

/// One of a saved plan's sheets, as this kind of the problem's.
UsedSheet sheet_as(const CutProblem& problem, std::size_t kind, const UsedSheet& saved);

CutOutcome verify_cut(const Request& request, const SavedCut& saved);

/// Writes the request's outputs, and adds to the outcome's `written` and `notices`.
void deliver(CutOutcome& outcome, const Request& request);

}  // namespace orbpack::job
