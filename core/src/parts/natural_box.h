#pragma once

#include "orbpack/mesh.h"

namespace orbpack::nesting {

Mesh moved(const Pose& pose, Mesh mesh);

struct OrientedBox {
  Pose frame;  ///< Its center and its axes.
  Vec3 sizes;
};

/// A small box around a mesh: the way a person would hold the part. The mesh's own axes are kept
/// unless others are clearly better.
OrientedBox natural_box(const Mesh& mesh);

}  // namespace orbpack::nesting
