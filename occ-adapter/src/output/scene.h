#pragma once

#include <functional>

#include "orbpack/nest_model.h"
#include "output/appearance.h"

// A packing or a nest as meshes, which the STL, GLB and 3MF writers share.

namespace orbpack::output {

struct SceneMesh {
  std::string name;
  Mesh mesh;
  Color color;
  double opacity = 1;
  std::vector<Vec3> normals = {};  ///< For each vertex, or none for flat shading.
};

/// One of the scene's kinds, enlarged about its origin and then placed.
struct SceneCopy {
  std::size_t kind;
  Pose pose;
  double scale = 1;

  Eigen::Affine3d transform() const { return Eigen::Affine3d(pose).scale(scale); }
};

/// Refers to its model, which may have millions of balls.
struct MeshScene {
  std::string title;
  std::vector<SceneMesh> kinds;  ///< Each has a copy.
  std::size_t count = 0;
  std::function<SceneCopy(std::size_t)> copy;
  std::function<std::string(std::size_t)> copy_name;
  std::optional<SceneMesh> container = {};

  /// The triangles of a copy, where it stands.
  Mesh placed(std::size_t index) const;
};

// Both throw InputError if the model is beyond the format's limits.
MeshScene scene_of(const Model& model, ModelFormat format);
MeshScene scene_of(const NestModel& model, ModelFormat format);

}  // namespace orbpack::output
