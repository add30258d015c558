#include "orbpack/merged.h"

#include "orbpack/triangulate.h"
#include "space/booleans.h"

namespace orbpack {

Body merged(std::span<const Body> bodies) {
  if (bodies.size() == 1) return bodies.front();
  const space::Shapes shapes = space::shapes_of(bodies);
  if (!shapes.empty()) return {"", space::together(shapes)};
  Mesh all;
  for (const Body& body : bodies) append_mesh(all, triangulate(body));
  return {"", std::move(all)};
}

}  // namespace orbpack
