#pragma once

#include <string>
#include <string_view>

#include "orbpack/mesh.h"

namespace orbpack {

// Each takes a whole file's bytes and returns its triangles as they stand: not welded, and perhaps
// not closed. Each throws InputError, with a message that calls the file "it".

/// Binary or ASCII.
Mesh parse_stl(std::string bytes);

// In these, polygons are cut into triangles. Groups, colors, normals and textures are ignored.

Mesh parse_obj(std::string bytes);
/// Text, or binary in either order of bytes.
Mesh parse_ply(std::string bytes);
Mesh parse_off(std::string bytes);

/// Throws InputError if a mesh of these counts is beyond the limit.
void check_mesh_size(std::size_t vertices, std::size_t triangles);

/// Throws InputError if a file of this length, which begins with `start`, is a binary STL file with
/// too many triangles. That spares reading it.
void check_stl_size(std::string_view start, std::size_t length);

}  // namespace orbpack
