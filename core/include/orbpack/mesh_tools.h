#pragma once

#include <span>

#include "orbpack/mesh.h"

// Building and measuring meshes. A piece is a part of a mesh that hangs together by its vertices.

namespace orbpack {

/// The numbers of a triangle's vertices.
using Facet = std::array<std::uint32_t, 3>;

/// Whether it names a vertex twice.
inline bool is_degenerate(const Facet& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; }

/// Adds a polygon on three or more of the mesh's vertices as triangles. It need not be convex or
/// flat. Throws InputError, calling the mesh "it", if it is concave and has too many corners.
void add_polygon(Mesh& mesh, std::span<const std::uint32_t> corners);

/// Adds the triangles of `more`, moved by `pose`.
void append_mesh(Mesh& mesh, const Mesh& more, const Pose& pose = Pose::Identity());
/// The meshes as one, with nothing welded or united.
Mesh side_by_side(std::span<const Mesh> meshes);

// Of a mesh's triangles, without its barriers.

Bounds mesh_bounds(const Mesh& mesh);
double mesh_area(const Mesh& mesh);
/// They must be closed. It is negative if they face inward.
double mesh_volume(const Mesh& mesh);

// Of a closed, welded mesh that faces outward. A piece that faces inward is a void.

std::size_t count_bodies(const Mesh& mesh);
std::size_t count_voids(const Mesh& mesh);
Mesh without_voids(Mesh mesh);

}  // namespace orbpack
