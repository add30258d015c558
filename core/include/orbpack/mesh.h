#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "orbpack/container.h"

namespace orbpack {

struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// The mesh with its coincident vertices welded, its collapsed triangles dropped and the others
/// facing outward. Throws InputError, calling the mesh "it", if it is malformed or then not closed,
/// and says where.
Mesh closed_mesh(const Mesh& mesh);

/// The oracle of the space that `closed_mesh(triangles)` encloses, exact against its triangles.
/// Throws InputError as that does.
std::shared_ptr<const Container> make_mesh_container(const Mesh& triangles);

}  // namespace orbpack
