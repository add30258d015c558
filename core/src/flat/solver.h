#pragma once

#include <functional>

#include "orbpack/certify_cut.h"
#include "orbpack/search.h"
#include "run/budget.h"
#include "run/trace.h"

// The search of `cut`, also for use inside another running search. The problem must be valid.

namespace orbpack::flat {

/// The parts that fit within the bounds of no sheet of their thickness, in any turn.
std::vector<std::size_t> misfits(const CutProblem& problem);

/// Is told each better plan. That is valid, but may be short of the order.
using Improved = std::function<void(const CutPlan&, const CutCertificate&)>;

/// Spends the budget, or less. True if a bound shows that nothing is left to gain. Requires that
/// there are no misfits.
bool solve(const CutProblem& problem, const CutPlan& start, const SearchOptions& options,
           Budget& budget, Trace& trace, const Improved& improved);

}  // namespace orbpack::flat
