#include "output/sphere_mesh.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace orbpack::output {
namespace {

// What a slicer or a viewer handles with ease: an STL file of 100 MB.
constexpr std::size_t triangle_budget = 2'000'000;
// A sphere of this many triangles has all but 0.2% of its ball's volume.
constexpr std::size_t finest = 5120;

/// Two poles, and between them two rings of five vertices, turned against each other.
Mesh icosahedron() {
  constexpr std::uint32_t ring = 10;
  Mesh mesh;
  for (std::uint32_t i = 0; i < ring; ++i) {
    const double angle = i * std::numbers::pi / 5;
    const bool upper = i % 2 == 0;
    const std::uint32_t next = (i + 1) % ring;
    const std::uint32_t after = (i + 2) % ring;
    mesh.vertices.push_back(
        Vec3(std::cos(angle), std::sin(angle), upper ? 0.5 : -0.5).normalized());
    if (upper) {
      mesh.triangles.insert(mesh.triangles.end(), {{i, next, after}, {i, after, ring}});
    } else {
      mesh.triangles.insert(mesh.triangles.end(), {{i, after, next}, {after, i, ring + 1}});
    }
  }
  mesh.vertices.insert(mesh.vertices.end(), {Vec3::UnitZ(), -Vec3::UnitZ()});
  return mesh;
}

/// Splits each triangle of a unit sphere into four.
Mesh quartered(const Mesh& coarse) {
  Mesh fine{coarse.vertices, {}};
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
  const auto middle = [&](std::uint32_t a, std::uint32_t b) {
    const auto [entry, added] = middles.emplace(std::minmax(a, b), fine.vertices.size());
    if (added) fine.vertices.push_back((coarse.vertices[a] + coarse.vertices[b]).normalized());
    return entry->second;
  };
  for (const auto& [a, b, c] : coarse.triangles) {
    const std::uint32_t ab = middle(a, b);
    const std::uint32_t bc = middle(b, c);
    const std::uint32_t ca = middle(c, a);
    fine.triangles.insert(fine.triangles.end(),
                          {{a, ab, ca}, {b, bc, ab}, {c, ca, bc}, {ab, bc, ca}});
  }
  return fine;
}

}  // namespace

Mesh sphere_mesh(double radius, std::size_t copies) {
  const std::size_t most = std::min(finest, triangle_budget / std::max<std::size_t>(copies, 1));
  Mesh mesh = quartered(icosahedron());
  while (4 * mesh.triangles.size() <= most) mesh = quartered(mesh);
  for (Vec3& x : mesh.vertices) x *= radius;
  return mesh;
}

}  // namespace orbpack::output
