#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

/// The mesh with the vertices of its triangles made one where they lie within a distance along
/// every axis. Triangles that collapse are dropped. `box` holds the triangles.
Mesh welded(const Mesh& mesh, const Bounds& box, double distance);

/// Adds triangles with copies of their vertices, one for each vertex that they use.
void append_apart(const std::vector<Vec3>& vertices, const std::vector<Facet>& triangles,
                  std::vector<Vec3>& to_vertices, std::vector<Facet>& to_triangles);
/// The same for all of a mesh.
void append_apart(const Mesh& mesh, Mesh& to);
/// The triangles, with only the vertices that they use.
Mesh submesh(const std::vector<Vec3>& vertices, const std::vector<Facet>& triangles);

}  // namespace orbpack
