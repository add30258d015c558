#pragma once

#include <span>
#include <vector>

#include "orbpack/nest_parts.h"

namespace orbpack {

/// A part's mesh, mended, as all that other parts must keep out of.
struct PartSurface {
  /// Throws InputError, naming the part, if the mesh cannot be closed, or if that may have lost
  /// some of it.
  explicit PartSurface(const NestPart& part);

  Mesh solid;  ///< Faces outward, and lacks the voids and what lies in them.
  Mesh whole;  ///< The same, and the barriers as triangles: fins, guards and buried walls.
  /// How far mending moved it, if that is more than single precision does.
  double deviation = 0;
  std::shared_ptr<const Container> material;  ///< The space that `solid` encloses.
};

/// The surfaces of some parts, which must outlive it. Each is made when it is first asked for,
/// which only one thread may do.
class PartSurfaces {
 public:
  explicit PartSurfaces(std::span<const NestPart> parts) : parts_(parts), made_(parts.size()) {}

  const PartSurface& operator[](std::size_t k) const {
    if (!made_[k]) made_[k] = std::make_unique<PartSurface>(parts_[k]);
    return *made_[k];
  }

 private:
  std::span<const NestPart> parts_;
  mutable std::vector<std::unique_ptr<const PartSurface>> made_;
};

}  // namespace orbpack
