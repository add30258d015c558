#include "containers/mesh/guard.h"

#include <algorithm>

#include "containers/mesh/ear_clipping.h"
#include "containers/mesh/triangle.h"
#include "containers/mesh/weld.h"

namespace orbpack {
namespace {

/// A guard is this many times as deep as the hole's radius and the wall's slope, up to a slope
/// of 1. The corner of a cube stands √2 radii over its lid, and a hemisphere one.
constexpr double guard_allowance = 1.5;
/// A guard is a stack of closed layers, each at most this share of the mesh's size thick. Only what
/// is thinner could lie within one.
constexpr double layer_share = 0.005;
/// A smaller slope is the noise of single precision.
constexpr double level = 1e-5;

/// For each side of a rim, how steeply its triangle heads up along `normal` as it nears the hole.
std::vector<double> slopes_into(const Mesh& mesh, const Rim& rim, const Vec3& normal) {
  std::vector<double> slopes;
  for (const Side& side : rim.sides) {
    const Vec3 edge = mesh.vertices[side.high] - mesh.vertices[side.low];
    const Vec3 to_apex = mesh.vertices[side.apex(mesh)] - mesh.vertices[side.low];
    const Vec3 facing = edge.cross(to_apex).normalized();
    const double tangent = facing.cross(normal).norm() / std::abs(facing.dot(normal));
    slopes.push_back(std::copysign(tangent < 1 ? tangent : 1, edge.cross(facing).dot(normal)));
  }
  return slopes;
}

/// Adds the surface that a lid sweeps as it moves by `step`, so many times.
void add_layers(Mesh& mesh, const Rim& rim, const std::vector<Facet>& lid, const Vec3& step,
                int layers) {
  Mesh layer = submesh(mesh.vertices, lid);
  for (Vec3& vertex : layer.vertices) vertex += step;
  for (const Side& side : rim.sides) {
    const std::uint32_t first = layer.vertices.size();
    const Vec3& low = mesh.vertices[side.low];
    const Vec3& high = mesh.vertices[side.high];
    layer.vertices.insert(layer.vertices.end(), {low, high, high + step, low + step});
    append(layer.triangles, {{first, first + 1, first + 2}, {first, first + 2, first + 3}});
  }
  for (int k = 0; k < layers; ++k) {
    append_apart(layer.vertices, layer.triangles, mesh.vertices, mesh.barriers);
    for (Vec3& vertex : layer.vertices) vertex += step;
  }
}

}  // namespace

void guard_lid(Mesh& mesh, const Rim& rim, const std::vector<Facet>& lid, double size) {
  const Vec3 normal = area_vector(points_at(mesh.vertices, rim.vertices)).normalized();
  const auto [lowest, highest] = std::ranges::minmax(slopes_into(mesh, rim, normal));
  // Unless three walls head for one corner, a hole of three sides is a missing triangle.
  if (lid.size() == 1 && lowest < level && highest > -level) return;

  double area = 0;
  double perimeter = 0;
  for (const Facet& triangle : lid) area += Triangle(mesh, triangle).area();
  for (const Side& side : rim.sides) {
    perimeter += (mesh.vertices[side.high] - mesh.vertices[side.low]).norm();
  }
  const double radius = 2 * area / perimeter;
  const double rise = guard_allowance * std::max(-lowest, highest) * radius;
  // Other triangles between the same vertices may lie off the lid by as much as the rim is warped.
  const auto height = [&](std::uint32_t v) { return normal.dot(mesh.vertices[v]); };
  const auto [bottom, top] = std::ranges::minmax(rim.vertices, {}, height);
  const double warp = std::min(height(top) - height(bottom), radius);
  for (const auto& [side, slope] : {std::pair(1.0, highest), {-1.0, -lowest}}) {
    const double depth = warp + (slope > level ? rise : 0);
    if (depth < level * perimeter) continue;
    const int layers = int(std::ceil(depth / (layer_share * size)));
    add_layers(mesh, rim, lid, side * depth / layers * normal, layers);
  }
}

}  // namespace orbpack
