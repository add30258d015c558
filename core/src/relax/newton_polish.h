#pragma once

#include "relax/problem.h"

namespace orbpack {

/// Turns soft balls at rest under a very low pressure into hard ones, at the radius that their
/// centers really allow. Gauss-Newton steps first close every overlap to an exact touch, which
/// leaves an error of the overlaps' square. Adds to `work`.
Packing harden(const Problem& problem, const Packing& soft, Work& work);

}  // namespace orbpack
