#pragma once

#include "pack/context/survey.h"
#include "pack/lattice/stacking.h"

namespace orbpack {

/// A stack in any pose: the rotation uniform, the shift uniform over one period (formula 3.4).
Stack random_stack(const Problem& problem, const StackingRule& rule, double pitch, Random& random);

/// A stack that random poses never hit: its layers and rows follow the container's flat faces or
/// its axes, it starts at `clearance` from a face, in a corner or at the middle, and its rows may
/// be spread to span two faces exactly. The layers are hexagonal under `rule`; under the rule "all"
/// they may be spread, rectangular or stacked straight too.
Stack aligned_stack(const Problem& problem, const Survey& survey, const StackingRule& rule,
                    double pitch, double clearance, Random& random);

}  // namespace orbpack
