#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack {

struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

}  // namespace orbpack
