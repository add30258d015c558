#pragma once

#include "certify/cut/material.h"

namespace orbpack::checking {

/// The distance from a part to a material, or `limit` if that is less. `pose` takes the first into
/// the second's coordinates. If they overlap by more than `tolerance` it is negative, and no move
/// shorter than that parts them.
double separation(const Material& first, const Pose2& pose, const Material& second, double limit,
                  double tolerance);

}  // namespace orbpack::checking
