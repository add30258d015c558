#pragma once

#include "orbpack/mesh.h"

namespace orbpack::nesting {

/// The center and the axes of a small box around a mesh: the way a person would hold the part. Its
/// own axes are kept unless others are clearly better.
Pose natural_frame(const Mesh& mesh);

}  // namespace orbpack::nesting
