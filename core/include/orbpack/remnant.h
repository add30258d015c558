#pragma once

#include "orbpack/cut_plan.h"

namespace orbpack {

/// What is left of one of the plan's sheets for another job: the largest piece that stays once its
/// parts and the gap around them are gone, without the ribs between them. Empty if none is of use.
Region remnant_of(const CutProblem& problem, const CutPlan& plan, std::size_t sheet);

}  // namespace orbpack
