#include "output/scene.h"

#include "orbpack/triangulate.h"
#include "output/nest_kinds.h"
#include "output/sphere_mesh.h"
#include "output/wall_deflection.h"

namespace orbpack::output {
namespace {

/// What stands on each center, about the origin: a sphere, a cavity or the part.
SceneMesh item_mesh(const Model& model) {
  SceneMesh item{item_name(model), {}, ball_color};
  if (model.part) {
    item.mesh = triangulate(model.part->body);
    for (Vec3& x : item.mesh.vertices) x -= model.part->ball.center;
    return item;
  }
  item.mesh = sphere_mesh(model.packing.radius, model.packing.centers.size());
  if (model.cavities) {
    for (auto& triangle : item.mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  for (const Vec3& x : item.mesh.vertices) {
    item.normals.emplace_back((model.cavities ? -x : x).normalized());
  }
  return item;
}

}  // namespace

MeshScene scene_of(const Model& model, ModelFormat format) {
  const std::vector<Vec3>& centers = model.packing.centers;
  check_limits(format, model, centers.size());
  const auto copy = [&](std::size_t i) {
    return PlacedPart{0, Pose(Eigen::Translation3d(centers[i]))};
  };
  const auto name = [&](std::size_t i) { return item_name(model, i); };
  MeshScene scene{"packing", {}, centers.size(), copy, name};
  if (!centers.empty()) scene.kinds.push_back(item_mesh(model));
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
    return PlacedPart{rank[model.placements[i].part], model.placements[i].pose};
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
