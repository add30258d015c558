#include "output/meshes.h"

#include "orbpack/triangulate.h"
#include "output/sphere_mesh.h"

namespace orbpack::output {

Mesh item_mesh(const Model& model) {
  if (model.part) {
    Mesh mesh = triangulate(model.part->body);
    for (Vec3& x : mesh.vertices) x -= model.part->ball.center;
    return mesh;
  }
  Mesh mesh = sphere_mesh(model.packing.radius, model.packing.centers.size());
  if (model.cavities) {
    for (auto& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  return mesh;
}

}  // namespace orbpack::output
