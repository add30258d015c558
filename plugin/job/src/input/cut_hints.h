#pragma once

#include "orbpack/cut_outcome.h"

// The likely causes when parts and sheets do not suit each other. The plan is not looked at.

namespace orbpack::job {

/// For parts that fit on no sheet: what would help, if it is a unit or a thickness.
std::vector<std::string> fit_hints(const CutOutcome& outcome);

/// A notice if a file's parts are tiny on the sheets, and would not be in another unit.
std::vector<std::string> tiny_caveat(const CutOutcome& outcome);

}  // namespace orbpack::job
