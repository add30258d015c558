#include "containers/mesh/orient.h"

#include "containers/mesh/connections.h"
#include "containers/mesh/triangle.h"

namespace orbpack {
namespace {

void flip(Facet& triangle) { std::swap(triangle[1], triangle[2]); }

/// For each patch, whether its normals point into the material: whether a ray from its largest
/// triangle crosses its own shell, and the shells around that, an odd number of times. A closed
/// patch's volume speaks for its own triangles, which may lie on each other.
std::vector<bool> inward_patches(const Mesh& mesh, const Connections& connections) {
  std::vector<std::pair<double, std::uint32_t>> largest(connections.patches.count, {-1, 0});
  std::vector<Bounds> shell_boxes(connections.shells.count);
  const auto shell_box = [&](std::uint32_t t) -> Bounds& {
    return shell_boxes[connections.shells[t]];
  };
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    auto& best = largest[connections.patches[t]];
    best = std::max(best, {Triangle(mesh, t).area(), t});
    shell_box(t).extend(Triangle(mesh, t).box());
  }

  // A tree pays only for many rays.
  constexpr std::size_t few_patches = 16;
  std::optional<ExtentTree> tree;
  if (largest.size() > few_patches) tree = triangle_tree(mesh);

  std::vector<bool> inward;
  for (const auto& entry : largest) {
    const std::uint32_t start = entry.second;
    const Line ray = Triangle(mesh, start).ray();
    const std::uint32_t patch = connections.patches[start];
    const bool is_closed = connections.facts[patch].closed;
    bool odd = is_closed && connections.facts[patch].volume < 0;
    const auto count = [&](std::uint32_t t) {
      if (is_closed ? connections.patches[t] == patch : t == start) return;
      const auto crossing = Triangle(mesh, t).crossing(ray);
      odd ^= crossing && crossing->t > 0 && shell_box(t).contains(shell_box(start));
    };
    if (tree) tree->along(ray, count);
    for (std::uint32_t t = 0; !tree && t < mesh.triangles.size(); ++t) count(t);
    inward.push_back(odd);
  }
  return inward;
}

}  // namespace

void orient_outward(Mesh& mesh) {
  const Connections connections(mesh);
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    if (connections.against[t]) flip(mesh.triangles[t]);
  }
  const std::vector<bool> inward = inward_patches(mesh, connections);
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    if (inward[connections.patches[t]]) flip(mesh.triangles[t]);
  }
}

}  // namespace orbpack
