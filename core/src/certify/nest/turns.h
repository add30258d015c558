#pragma once

#include "orbpack/nest_parts.h"

namespace orbpack::checking {

/// Whether the rule allows a rotation, but for the rounding of six digits.
bool keeps_rule(const Eigen::Matrix3d& rotation, const Turn& turn);

}  // namespace orbpack::checking
