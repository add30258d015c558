#pragma once

#include <span>
#include <vector>

#include "solid/face.h"

namespace orbpack {

/// For each face of a closed wall, whether it is turned inward: whether lines that leave it on its
/// outer side pass through the wall an odd number of times.
///
/// A solid's own word cannot be taken. OpenCASCADE 7.8 caps a loft with a face that points inward,
/// and its checker calls that valid.
std::vector<bool> facing_inward(std::span<const Face> faces, double doubt);

}  // namespace orbpack
