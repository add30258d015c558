#include "parts/part_surface.h"

#include <algorithm>

#include "containers/mesh/connections.h"
#include "containers/mesh/triangle.h"
#include "containers/mesh/weld.h"
#include "orbpack/combined.h"
#include "orbpack/mending.h"
#include "parts/material_check.h"

namespace orbpack {
namespace {

constexpr double single_precision = 2e-7;

/// The hulls of a closed mesh, each as a mesh of its own.
std::vector<Mesh> split_hulls(const Mesh& mesh) {
  const Grouping hull_of = hulls_of(Connections(mesh));
  std::vector<std::vector<Facet>> triangles(hull_of.count);
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    triangles[hull_of[t]].push_back(mesh.triangles[t]);
  }
  std::vector<Mesh> hulls(hull_of.count);
  for (std::size_t k = 0; k < hulls.size(); ++k) {
    append_apart(mesh.vertices, triangles[k], hulls[k].vertices, hulls[k].triangles);
  }
  return hulls;
}

bool has_volume(const Mesh& hull) {
  return std::abs(mesh_volume(hull)) > 1e-11 * std::pow(mesh_bounds(hull).sizes().norm(), 3);
}

/// The hulls of a closed mesh that bound no void and lie in none.
Mesh outermost(const Mesh& mesh) {
  const std::vector<Mesh> hulls = split_hulls(mesh);
  std::vector<std::shared_ptr<const Container>> voids;
  for (const Mesh& hull : hulls) {
    if (mesh_volume(hull) < 0 && has_volume(hull)) voids.push_back(make_mesh_container(hull));
  }
  Mesh kept;
  for (const Mesh& hull : hulls) {
    const auto holds_it = [&](const auto& hollow) {
      return std::ranges::all_of(hull.vertices,
                                 [&](const Vec3& x) { return hollow->distance(x) >= 0; });
    };
    if (mesh_volume(hull) >= 0 && std::ranges::none_of(voids, holds_it)) append_apart(hull, kept);
  }
  return voids.empty() ? Mesh{mesh.vertices, mesh.triangles} : kept;
}

/// Where hulls overlap, none is known to be a void.
Mesh all_outward(const Mesh& mesh) {
  Mesh all;
  for (Mesh& hull : split_hulls(mesh)) {
    const bool is_inward = mesh_volume(hull) < 0;
    for (Facet& triangle : hull.triangles) {
      if (is_inward) std::swap(triangle[1], triangle[2]);
    }
    append_apart(hull, all);
  }
  return all;
}

std::shared_ptr<const Container> union_of_hulls(const Mesh& mesh) {
  std::vector<std::shared_ptr<const Container>> bodies;
  for (const Mesh& hull : split_hulls(mesh)) {
    if (has_volume(hull)) bodies.push_back(make_mesh_container(hull));
  }
  return united(std::move(bodies));
}

}  // namespace

PartSurface::PartSurface(const NestPart& part) {
  try {
    const MendedMesh mended = mend(part.mesh, Role::part);
    const Mesh& closed = mended.mesh;
    append_apart(mended.has_overlap ? all_outward(closed) : outermost(closed), solid);
    whole = solid;
    append_apart(closed.vertices, closed.barriers, whole.vertices, whole.triangles);
    if (closed.deviation > single_precision * mesh_bounds(solid).sizes().maxCoeff())
      deviation = closed.deviation;
    material = mended.has_overlap ? union_of_hulls(solid) : make_mesh_container(solid);
  } catch (const InputError& error) {
    throw InputError("cannot use the part '" + part.name + "': " + error.what());
  }
  confirm_material(part, whole, *material);
}

}  // namespace orbpack
