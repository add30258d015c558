#pragma once

#include "fill/filling.h"

namespace orbpack {

/// A bed of these balls that rests on the bottom. Empty if they jam in the container.
Balls pour(Filling& filling, const std::vector<double>& radii);

/// Lets valid balls sink to rest, without shaking them up.
void let_down(Filling& filling, Balls& balls);

}  // namespace orbpack
