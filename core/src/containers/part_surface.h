#pragma once

#include <span>
#include <vector>

#include "orbpack/nest_parts.h"

namespace orbpack {

/// A part's mesh, mended, as all that other parts must keep out of.
struct PartSurface {
  /// Throws InputError, naming the part, if the mesh cannot be closed.
  explicit PartSurface(const NestPart& part);

  Mesh solid;  ///< Faces outward, and lacks the voids and what lies in them.
  Mesh whole;  ///< The same, and the barriers as triangles: fins, and buried walls.
  /// How far mending moved it, if that is more than single precision does.
  double deviation = 0;
};

inline std::vector<PartSurface> surfaces_of(std::span<const NestPart> parts) {
  return {parts.begin(), parts.end()};
}

/// The mesh of some of the triangles, without the vertices that they leave unused.
Mesh mesh_of(const Mesh& mesh, std::span<const std::array<std::uint32_t, 3>> triangles);

}  // namespace orbpack
