#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

/// A closed path along open edges. Each of its sides belongs to the triangle that ends there.
struct Rim {
  std::vector<std::uint32_t> vertices;
  std::vector<Side> sides;
};

/// Where the wall slopes into a hole, the piece that is missing may have been a corner, a bump or a
/// dent. So the space over the lid is barred, on each side that the wall heads for, as deep as that
/// slope would lead. The guard is added to the barriers. `size` is the mesh's longest side.
void guard_lid(Mesh& mesh, const Rim& rim, const std::vector<Facet>& lid, double size);

}  // namespace orbpack
