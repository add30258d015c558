#pragma once

#include <span>
#include <unordered_map>

#include "orbpack/mesh.h"

namespace orbpack {

/// Adds polygons, convex or not, to a mesh as triangles.
class FaceCutter {
 public:
  explicit FaceCutter(Mesh& mesh) : mesh_(mesh) {}

  /// The corners are three or more vertices of the mesh. A polygon that is stored again, as the
  /// back of a face often is, gets the same triangles, so that they are known for doubles.
  void add(std::span<const std::uint32_t> corners);

 private:
  Mesh& mesh_;
  /// The first triangle of each polygon, by a hash of its corners in any order.
  std::unordered_map<std::size_t, std::size_t> firsts_;
};

}  // namespace orbpack
