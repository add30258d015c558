// The edges that bound a set of triangles that face up wind around a point once for each triangle
// over it. So only those edges are clipped.

#include "orbpack/mesh_profile.h"

#include <algorithm>
#include <map>

#include "containers/mesh/sides.h"
#include "orbpack/regions.h"
#include "profiles/clipping.h"
#include "profiles/cycles.h"

namespace orbpack {
namespace planar {
namespace {

/// How far apart single precision may put two points that should be one.
double rounding_noise(const Mesh& mesh) {
  constexpr double of_place = 5e-7;
  constexpr double of_size = 1e-4;  // A mesh that is farther out has more digits, or is of no use.
  Bounds box;
  for (const Vec3& x : mesh.vertices) box.extend(x);
  const double farthest = std::max(box.max().maxCoeff(), -box.min().minCoeff());
  return std::min(of_place * farthest, of_size * box.sizes().maxCoeff());
}

Vec3 area_vector(const Mesh& mesh, const Facet& facet) {
  const Vec3& a = mesh.vertices[facet[0]];
  return (mesh.vertices[facet[1]] - a).cross(mesh.vertices[facet[2]] - a) / 2;
}

std::pair<double, double> heights_of(const Mesh& mesh, const Facet& facet) {
  return std::minmax(
      {mesh.vertices[facet[0]].z(), mesh.vertices[facet[1]].z(), mesh.vertices[facet[2]].z()});
}

/// The edges that do not cancel, as loops in the plane. These may cross.
Region rim_of(const Mesh& mesh, std::vector<Facet> facets) {
  struct Link {
    std::size_t to;
  };
  std::multimap<std::size_t, Link> links;
  MeshEdges(Mesh{mesh.vertices, std::move(facets)}).each([&](MeshEdge edge) {
    int net = 0;
    for (const Side& side : edge) net += side.ascending ? 1 : -1;
    for (; net > 0; --net) links.insert({edge[0].low, {edge[0].high}});
    for (; net < 0; ++net) links.insert({edge[0].high, {edge[0].low}});
  });
  Region loops;
  for (const std::vector<Link>& cycle : cycles_of(std::move(links))) {
    Loop& loop = loops.emplace_back();
    for (const Link& link : cycle) loop.push_back({mesh.vertices[link.to].head<2>()});
  }
  return loops;
}

// A wall that leans by rounding counts too, or there would be a crack where it stands.
Region shadow_within(const Mesh& mesh, double noise) {
  std::vector<Facet> upward = mesh.triangles;
  std::erase_if(upward, [&](const Facet& facet) { return area_vector(mesh, facet).z() <= 0; });
  return all_loops(clipped_within(rim_of(mesh, std::move(upward)), Boolean::unite, {}, noise));
}

Loop part_above(const Mesh& mesh, const Facet& facet, double height) {
  Loop loop;
  for (int k = 0; k < 3; ++k) {
    const Vec3& a = mesh.vertices[facet[k]];
    const Vec3& b = mesh.vertices[facet[(k + 1) % 3]];
    if (a.z() > height) loop.push_back({a.head<2>()});
    if ((a.z() > height) == (b.z() > height)) continue;
    loop.push_back({(a + (height - a.z()) / (b.z() - a.z()) * (b - a)).head<2>()});
  }
  return loop;
}

/// Loops around what faces down from above a height.
Region overhangs(const Mesh& mesh, double height, double noise) {
  Region loops;
  std::vector<Facet> whole;
  for (const auto& [a, b, c] : mesh.triangles) {
    const Facet facet = {a, c, b};
    const auto [low, high] = heights_of(mesh, facet);
    const Vec3 area = area_vector(mesh, facet);
    const bool is_wall =  // It leans by no more than rounding.
        high - low > noise && area.z() * (high - low) <= noise * area.head<2>().norm();
    if (high <= height || area.z() <= 0 || is_wall) continue;
    if (low > height) {
      whole.push_back(facet);
    } else {
      loops.push_back(part_above(mesh, facet, height));
    }
  }
  for (Loop& loop : rim_of(mesh, std::move(whole))) loops.push_back(std::move(loop));
  return loops;
}

/// The level faces between z = 0 and the thickness, as far as they are seen from above.
void add_pockets(const Mesh& mesh, double noise, Pocket::Side side, FlatShape& shape) {
  const double level = 4 * noise;  // For the error of the normal too.
  const double least_area = std::pow(100 * noise, 2);
  std::multimap<double, Facet> floors;  // By depth.
  for (const Facet& facet : mesh.triangles) {
    const auto [low, high] = heights_of(mesh, facet);
    const Vec3 area = area_vector(mesh, facet);
    const bool inner = low > level && high < shape.thickness - level;
    if (inner && high - low <= level && area.z() > area.head<2>().norm()) {
      floors.emplace(shape.thickness - high, facet);
    }
  }
  for (auto next = floors.begin(); next != floors.end();) {
    const double depth = next->first;
    std::vector<Facet> facets;
    double area = 0;
    for (; next != floors.end() && next->first <= depth + level; ++next) {
      area += area_vector(mesh, facets.emplace_back(next->second)).z();
    }
    if (area < least_area) continue;
    const Region roofs = overhangs(mesh, shape.thickness - depth + level, noise);
    Region open =
        all_loops(clipped_within(rim_of(mesh, std::move(facets)), Boolean::subtract, roofs, noise));
    if (!open.empty()) shape.profile.pockets.push_back({std::move(open), depth, side});
  }
}

}  // namespace
}  // namespace planar

Eigen::Matrix3d axes_about(const Vec3& normal) {
  constexpr double equal = 1e-6;  // The rounding of a normal.
  const Vec3 z = normal.normalized();
  int axis = 0;
  while (std::abs(z[axis]) > z.cwiseAbs().minCoeff() + equal) ++axis;
  const Vec3 x = (Vec3::Unit(axis) - z[axis] * z).normalized();
  return (Eigen::Matrix3d() << x, z.cross(x), z).finished();
}

Region shadow_of(const Mesh& mesh) {
  return planar::shadow_within(mesh, planar::rounding_noise(mesh));
}

FlatShape flat_shape(const Mesh& mesh, const Vec3& normal) {
  FlatShape shape;
  if (mesh.triangles.empty()) return shape;
  shape.frame.linear() = axes_about(normal);
  Mesh laid{mesh.vertices, mesh.triangles};
  for (Vec3& x : laid.vertices) x = shape.frame.linear().transpose() * x;
  Bounds box;
  for (const Facet& facet : laid.triangles) {
    for (const std::uint32_t corner : facet) box.extend(laid.vertices[corner]);
  }
  for (Vec3& x : laid.vertices) x.z() -= box.min().z();
  shape.frame.translate(box.min().z() * Vec3::UnitZ());
  shape.thickness = box.sizes().z();

  const double noise = planar::rounding_noise(mesh);
  shape.profile.region = planar::shadow_within(laid, noise);
  planar::add_pockets(laid, noise, Pocket::Side::top, shape);
  for (Vec3& x : laid.vertices) x.z() = shape.thickness - x.z();
  for (Facet& facet : laid.triangles) std::swap(facet[1], facet[2]);
  planar::add_pockets(laid, noise, Pocket::Side::bottom, shape);
  return shape;
}

}  // namespace orbpack
