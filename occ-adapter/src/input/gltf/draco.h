#pragma once

#include <memory>

#include "input/gltf/property.h"
#include "input/pieces.h"

namespace draco {
class Mesh;
}

namespace orbpack {

/// A primitive that KHR_draco_mesh_compression holds. Throws InputError.
class DracoPrimitive {
 public:
  DracoPrimitive(std::string_view compressed, const GltfProperty& extension);

  std::vector<Facet> triangles() const;

  /// The attribute with this id, as it is stored: a column for each vertex.
  Eigen::MatrixXd attribute(const GltfProperty& id, std::size_t rows) const;

 private:
  std::shared_ptr<draco::Mesh> mesh_;
};

}  // namespace orbpack
