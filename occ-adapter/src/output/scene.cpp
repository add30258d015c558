#include "output/scene.h"

#include "orbpack/size_colors.h"
#include "orbpack/triangulate.h"
#include "output/nest_kinds.h"
#include "output/sphere_mesh.h"
#include "output/wall_deflection.h"

namespace orbpack::output {
namespace {

/// What stands on a center, about the origin: a sphere, a cavity or the part.
SceneMesh item_mesh(const Model& model, double radius, const Color& color) {
  SceneMesh item{model.packing.mixed() ? size_name(radius) : item_name(model), {}, color};
  if (model.part) {
    item.mesh = triangulate(model.part->body);
    for (Vec3& x : item.mesh.vertices) x -= model.part->ball.center;
    return item;
  }
  item.mesh = sphere_mesh(radius, model.packing.centers.size());
  if (model.cavities) {
    for (auto& triangle : item.mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  for (const Vec3& x : item.mesh.vertices) {
    item.normals.emplace_back((model.cavities ? -x : x).normalized());
  }
  return item;
}

/// Each class of size that has balls is a kind, as large as the class allows.
void add_balls(MeshScene& scene, const Model& model) {
  const Packing& packing = model.packing;
  const SizeColors colors(packing);
  std::vector<std::size_t> counts(colors.classes().size());
  for (std::size_t i = 0; i < scene.count; ++i) ++counts[colors.class_of(packing.radius_of(i))];
  std::vector<std::size_t> kinds;
  for (std::size_t size = 0; size < counts.size(); ++size) {
    kinds.push_back(scene.kinds.size());
    if (counts[size] == 0) continue;
    scene.kinds.push_back(
        item_mesh(model, colors.classes()[size].greatest / 2, colors.color(size)));
  }
  scene.copy = [&packing, colors, kinds](std::size_t i) {
    const double radius = packing.radius_of(i);
    const std::size_t size = colors.class_of(radius);
    return SceneCopy{kinds[size], Pose(Eigen::Translation3d(packing.centers[i])),
                     packing.mixed() ? 2 * radius / colors.classes()[size].greatest : 1};
  };
}

}  // namespace

Mesh MeshScene::placed(std::size_t index) const {
  const SceneCopy item = copy(index);
  const Eigen::Affine3d transform = item.transform();
  Mesh mesh = kinds[item.kind].mesh;
  for (Vec3& x : mesh.vertices) x = transform * x;
  return mesh;
}

MeshScene scene_of(const Model& model, ModelFormat format) {
  const std::size_t count = model.packing.centers.size();
  check_limits(format, model, count);
  const auto name = [&](std::size_t i) { return item_name(model, i); };
  MeshScene scene{"packing", {}, count, {}, name};
  add_balls(scene, model);
  if (const auto& container = model.container) {
    const std::optional<double> deflection = wall_deflection(model);
    scene.container = {container_name(model),
                       deflection ? triangulate(*container, *deflection) : triangulate(*container),
                       container_color, container_opacity};
  }
  return scene;
}

MeshScene scene_of(const NestModel& model, ModelFormat format) {
  const NestKinds kinds(model);
  check_limits(format, model, kinds.counts);
  const auto copy = [&model, rank = kinds.rank](std::size_t i) {
    return SceneCopy{rank[model.placements[i].part], model.placements[i].pose};
  };
  const auto name = [names = kinds.copy_names](std::size_t i) { return names[i]; };
  MeshScene scene{"nest", {}, model.placements.size(), copy, name};
  for (const std::size_t kind : kinds.used) {
    scene.kinds.push_back({kinds.names[kind], triangulate(model.parts[kind]), kind_color(kind)});
  }
  if (const auto& stock = model.container) {
    scene.container = {name_or(*stock, "stock"), triangulate(*stock), container_color,
                       container_opacity};
  }
  return scene;
}

}  // namespace orbpack::output
