#include "space/merged.h"

#include "orbpack/triangulate.h"
#include "space/booleans.h"

namespace orbpack::space {

Body merged(std::span<const Body> bodies) {
  if (bodies.size() == 1) return bodies.front();
  if (const Shapes shapes = shapes_of(bodies); !shapes.empty()) return {"", together(shapes)};
  Mesh all;
  for (const Body& body : bodies) {
    const Mesh mesh = triangulate(body);
    const auto first = static_cast<std::uint32_t>(all.vertices.size());
    all.vertices.insert(all.vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
    for (const auto& [a, b, c] : mesh.triangles) {
      all.triangles.push_back({first + a, first + b, first + c});
    }
  }
  return {"", std::move(all)};
}

}  // namespace orbpack::space
