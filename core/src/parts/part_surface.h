#pragma once

#include <span>
#include <vector>

#include "orbpack/nest_parts.h"

namespace orbpack {

/// A part's mesh, mended, as all that other parts must keep out of.
struct PartSurface {
  /// Throws InputError, naming the part, if the mesh cannot be closed.
  explicit PartSurface(const NestPart& part);

  /// The space that `solid` encloses.
  std::shared_ptr<const Container> material() const;

  Mesh solid;  ///< Faces outward, and lacks the voids and what lies in them.
  Mesh whole;  ///< The same, and the barriers as triangles: fins, guards and buried walls.
  /// How far mending moved it, if that is more than single precision does.
  double deviation = 0;
  bool has_overlap = false;  ///< `solid` has bodies that could not be united.
};

inline std::vector<PartSurface> surfaces_of(std::span<const NestPart> parts) {
  return {parts.begin(), parts.end()};
}

}  // namespace orbpack
