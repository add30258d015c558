#include "orbpack/mesh_tools.h"

#include <algorithm>

#include "containers/mesh/triangle.h"
#include "orbpack/measures.h"

namespace orbpack {
namespace {

/// By the numbers that `pieces_of_vertices` gives.
std::vector<double> signed_volumes(const Mesh& mesh, const std::vector<std::uint32_t>& piece_of) {
  std::vector<double> volumes(piece_of.size());
  for (const Facet& corners : mesh.triangles) {
    volumes[piece_of[corners[0]]] += Triangle(mesh, corners).volume_from(mesh.vertices[0]);
  }
  return volumes;
}

}  // namespace

void append_mesh(Mesh& mesh, const Mesh& more, const Pose& pose) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (const Vec3& x : more.vertices) mesh.vertices.push_back(pose * x);
  for (const auto list : {&Mesh::triangles, &Mesh::barriers}) {
    for (const auto& [a, b, c] : more.*list)
      (mesh.*list).push_back({first + a, first + b, first + c});
  }
  mesh.deviation = std::max(mesh.deviation, more.deviation);
}

Mesh side_by_side(std::span<const Mesh> meshes) {
  Mesh all;
  for (const Mesh& mesh : meshes) append_mesh(all, mesh);
  return all;
}

Bounds mesh_bounds(const Mesh& mesh) {
  Bounds box;
  for (const Facet& corners : mesh.triangles) box.extend(Triangle(mesh, corners).box());
  return box;
}

double mesh_area(const Mesh& mesh) {
  double area = 0;
  for (const Facet& corners : mesh.triangles) area += Triangle(mesh, corners).area();
  return area;
}

double mesh_volume(const Mesh& mesh) {
  double volume = 0;
  for (const Facet& corners : mesh.triangles) {
    volume += Triangle(mesh, corners).volume_from(Triangle(mesh, 0).a);
  }
  return volume;
}

std::size_t count_bodies(const Mesh& mesh) {
  return std::ranges::count_if(signed_volumes(mesh, pieces_of_vertices(mesh)),
                               [](double volume) { return volume > 0; });
}

std::size_t count_voids(const Mesh& mesh) {
  return std::ranges::count_if(signed_volumes(mesh, pieces_of_vertices(mesh)),
                               [](double volume) { return volume < 0; });
}

Mesh without_voids(Mesh mesh) {
  const std::vector<std::uint32_t> piece_of = pieces_of_vertices(mesh);
  const std::vector<double> volumes = signed_volumes(mesh, piece_of);
  std::erase_if(mesh.triangles, [&](const Facet& it) { return volumes[piece_of[it[0]]] < 0; });
  return mesh;
}

}  // namespace orbpack
