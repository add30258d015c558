#pragma once

#include "fill/filling.h"

namespace orbpack {

/// Spreads these balls evenly over the container. Empty if they jam.
Balls disperse(Filling& filling, const std::vector<double>& radii);

}  // namespace orbpack
