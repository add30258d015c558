#include "profile/sides.h"

#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <algorithm>
#include <map>

#include "occt/topology.h"
#include "orbpack/measures.h"
#include "profile/projection.h"
#include "profile/slope.h"
#include "solid/shells.h"

namespace orbpack::profiling {
namespace {

/// A plane face, or a triangle.
struct PlaneFace {
  Vec3 center, normal;
  double area;
};

struct Skeleton {
  std::vector<PlaneFace> faces = {};
  std::vector<Vec3> corners = {};
  double size = 0;
  /// Heights that differ by no more are one level, and normals are parallel.
  double same_height = 0, same_normal = 0;
};

Skeleton skeleton_of(const TopoDS_Shape& solid) {
  Skeleton skeleton{.size = loose_bounds(solid).sizes().norm(), .same_normal = 1e-4};
  skeleton.same_height = 2 * fit_tolerance(skeleton.size);
  for (const auto& vertex : parts_of<TopoDS_Vertex>(solid, TopAbs_VERTEX)) {
    skeleton.corners.push_back(to_vector(BRep_Tool::Pnt(vertex)));
  }
  for (const auto& face : parts_of<TopoDS_Face>(solid, TopAbs_FACE)) {
    TopLoc_Location unused;
    const GeomLib_IsPlanarSurface test(BRep_Tool::Surface(face, unused), skeleton.same_height / 2);
    if (!test.IsPlanar()) continue;
    GProp_GProps mass;
    BRepGProp::SurfaceProperties(face, mass);
    const BRepAdaptor_Surface surface(face);
    const Vec2 middle = Vec2(surface.FirstUParameter() + surface.LastUParameter(),
                             surface.FirstVParameter() + surface.LastVParameter()) /
                        2;
    skeleton.faces.push_back({to_vector(surface.Value(middle.x(), middle.y())),
                              outward_normal(surface, middle), std::abs(mass.Mass())});
  }
  return skeleton;
}

// A mesh file may have as few as six digits.
Skeleton skeleton_of(const Mesh& mesh) {
  const Bounds box = bounds_of(mesh.vertices);
  Skeleton skeleton{.corners = mesh.vertices, .size = box.sizes().norm(), .same_normal = 3e-3};
  skeleton.same_height = 1e-5 * (skeleton.size + box.center().norm());
  for (const auto& [a, b, c] : mesh.triangles) {
    const auto& at = mesh.vertices;
    const Vec3 normal = (at[b] - at[a]).cross(at[c] - at[a]) / 2;
    if (normal.isZero(0)) continue;
    skeleton.faces.push_back({(at[a] + at[b] + at[c]) / 3, normal.normalized(), normal.norm()});
  }
  return skeleton;
}

/// The normals of most area, in either sense.
std::vector<Vec3> main_normals(const std::vector<PlaneFace>& faces) {
  constexpr std::size_t most = 24;
  constexpr double bins = 50;  // Along each axis, for each sense.
  std::map<std::array<long, 3>, std::pair<double, const PlaneFace*>> by_normal;
  for (const PlaneFace& face : faces) {
    const Vec3 x = bins * face.normal;
    const std::array bin{std::lround(x.x()), std::lround(x.y()), std::lround(x.z())};
    auto& [area, largest] = by_normal[std::max(bin, {-bin[0], -bin[1], -bin[2]})];
    area += face.area;
    if (largest == nullptr || face.area > largest->area) largest = &face;
  }
  std::multimap<double, Vec3, std::greater<>> by_area;
  for (const auto& [bin, sum] : by_normal) by_area.emplace(sum.first, sum.second->normal);
  std::vector<Vec3> normals;
  for (const auto& [area, normal] : by_area) {
    if (normals.size() < most) normals.push_back(normal);
  }
  return normals;
}

std::optional<Sides> sides_across(const Skeleton& skeleton, const Vec3& about) {
  std::vector<PlaneFace> level;
  Vec3 up = Vec3::Zero();
  for (const PlaneFace& face : skeleton.faces) {
    if (face.normal.cross(about).norm() > skeleton.same_normal) continue;
    level.push_back(face);
    up += std::copysign(face.area, face.normal.dot(about)) * face.normal;
  }
  if (level.size() < 2) return {};
  up.normalize();

  const auto height = [&](const Vec3& x) { return x.dot(up); };
  const auto [lowest, highest] = std::ranges::minmax(skeleton.corners, {}, height);
  // The area of the faces at a corner's level, and their mean height.
  const auto side_at = [&](const Vec3& corner) {
    double area = 0, moment = 0;
    for (const PlaneFace& face : level) {
      const double above = height(face.center - corner);
      if (std::abs(above) > skeleton.same_height) continue;
      area += face.area;
      moment += face.area * above;
    }
    return std::pair(area, height(corner) + (area > 0 ? moment / area : 0));
  };
  const auto [bottom_area, bottom] = side_at(lowest);
  const auto [top_area, top] = side_at(highest);
  if (bottom_area == 0 || top_area == 0 || top - bottom <= skeleton.same_height) return {};
  return Sides{bottom * up, up, rounded(top - bottom), bottom_area, top_area, skeleton.size};
}

}  // namespace

std::vector<Sides> sides_of(const Body& body, const Vec3& wanted) {
  const Skeleton skeleton =
      std::visit([](const auto& geometry) { return skeleton_of(geometry); }, body.geometry);
  std::vector<Vec3> normals = main_normals(skeleton.faces);
  normals.insert(normals.begin(), wanted);
  std::vector<Sides> all;
  for (const Vec3& normal : normals) {
    const auto is_known = [&](const Sides& known) {
      return known.up.cross(normal).norm() <= 2 * skeleton.same_normal;
    };
    if (std::ranges::any_of(all, is_known)) continue;
    if (const auto sides = sides_across(skeleton, normal)) all.push_back(*sides);
  }
  std::ranges::stable_sort(all, {}, &Sides::thickness);
  return all;
}

}  // namespace orbpack::profiling
