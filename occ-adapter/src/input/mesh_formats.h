#pragma once

#include <string>

#include "orbpack/mesh.h"

namespace orbpack {

// Each takes a whole file's bytes and returns its triangles as they stand: not welded, and perhaps
// not closed. Each throws InputError, with a message that calls the file "it".

/// Binary or ASCII.
Mesh parse_stl(std::string bytes);

/// Polygons are cut into triangles. Groups, materials, normals and textures are ignored.
Mesh parse_obj(std::string bytes);

}  // namespace orbpack
