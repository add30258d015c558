#pragma once

#include <span>

#include "orbpack/mesh.h"
#include "orbpack/packing.h"

// Plain measures that several verbs and writers need. An axis is 0, 1 or 2.

namespace orbpack {

inline Bounds bounds_of(std::span<const Vec3> points) {
  Bounds box;
  for (const Vec3& x : points) box.extend(x);
  return box;
}

/// The greatest coordinate that a ball reaches.
double top_of(const Packing& packing, int axis);

/// The share of a container's volume that is below a coordinate, as far as some lines tell.
double share_below(const Container& container, int axis, double level, int lines);

/// For each vertex, the number of the piece of the mesh that it hangs together with.
std::vector<std::uint32_t> pieces_of_vertices(const Mesh& mesh);

}  // namespace orbpack
