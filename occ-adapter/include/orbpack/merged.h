#pragma once

#include <span>

#include "orbpack/body.h"

namespace orbpack {

/// Adds the triangles of `more`, moved by `pose`.
void append_mesh(Mesh& mesh, const Mesh& more, const Pose& pose = Pose::Identity());

/// The bodies side by side as one: a compound, or if one is a mesh all their triangles.
Body merged(std::span<const Body> bodies);

}  // namespace orbpack
