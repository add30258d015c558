#pragma once

#include "input/gltf/accessors.h"
#include "orbpack/mesh.h"

namespace orbpack {

/// How a node deforms its mesh.
struct GltfPose {
  GltfProperty morph_weights;
  /// What each joint of the node's skin does to a vertex. Empty if it has no skin.
  std::vector<Eigen::Affine3d> joints = {};
};

/// The triangles of a mesh's primitive, with only the vertices that they use. It has none if it is
/// made of points or lines. Throws InputError.
Mesh read_primitive(const GltfProperty& primitive, const GltfPose& pose, GltfAsset& asset,
                    GltfAccessors& accessors);

}  // namespace orbpack
