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
  /// Triangles that bound nothing, but that balls inside keep clear of, such as a baffle's.
  std::vector<std::array<std::uint32_t, 3>> barriers = {};
  /// How far mending has moved the triangles from where they were stored. Balls keep off by that.
  double deviation = 0;
};

/// The wall of the space that a mesh encloses: welded, mended as orbpack/mending.h tells, and
/// facing outward. Throws InputError, calling the mesh "it", if it is malformed or cannot be
/// closed, and says where.
Mesh closed_mesh(const Mesh& mesh);

/// The oracle of the space that `closed_mesh(triangles)` encloses, exact against its triangles.
/// Throws InputError as that does.
std::shared_ptr<const Container> make_mesh_container(const Mesh& triangles);

}  // namespace orbpack
