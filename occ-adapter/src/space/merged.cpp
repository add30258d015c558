#include "orbpack/merged.h"

#include <algorithm>

#include "orbpack/triangulate.h"
#include "space/booleans.h"

namespace orbpack {

void append_mesh(Mesh& mesh, const Mesh& more, const Pose& pose) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (const Vec3& x : more.vertices) mesh.vertices.push_back(pose * x);
  for (const auto list : {&Mesh::triangles, &Mesh::barriers}) {
    for (const auto& [a, b, c] : more.*list)
      (mesh.*list).push_back({first + a, first + b, first + c});
  }
  mesh.deviation = std::max(mesh.deviation, more.deviation);
}

Body merged(std::span<const Body> bodies) {
  if (bodies.size() == 1) return bodies.front();
  const space::Shapes shapes = space::shapes_of(bodies);
  if (!shapes.empty()) return {"", space::together(shapes)};
  Mesh all;
  for (const Body& body : bodies) append_mesh(all, triangulate(body));
  return {"", std::move(all)};
}

}  // namespace orbpack
