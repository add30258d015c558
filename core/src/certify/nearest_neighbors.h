#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack {

struct Neighbor {
  std::size_t ball = 0;
  double squared_distance = HUGE_VAL;
};

/// Each center's nearest other center, however unevenly they lie. This is the certifier's own: the
/// search must not use it, so that one fault cannot both cause an overlap and hide it.
std::vector<Neighbor> nearest_neighbors(std::span<const Vec3> centers);

}  // namespace orbpack
