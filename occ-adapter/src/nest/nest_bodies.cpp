#include "orbpack/nest_bodies.h"

#include <algorithm>

#include "nest/lifting.h"
#include "occt/topology.h"
#include "orbpack/flat_parts.h"
#include "orbpack/measures.h"
#include "orbpack/nest.h"
#include "solid/facets.h"
#include "solid/shells.h"

namespace orbpack {
namespace {

/// As a share of the longest side. With the allowance, a face grows by less than 1e-4.
constexpr double part_deflection = 7e-5;
constexpr double coarse_part_deflection = 7e-3;
/// A much larger stock is meshed to this share of its own size, or it would take minutes.
constexpr double stock_deflection = 2e-5;
/// Walls that are round all over would still take that long, so they get about this many triangles.
constexpr double most_wall_triangles = 60'000;
constexpr double most_refined_part = 60'000;
constexpr double facet_angle = 0.5;
/// Between the places where it is measured, a face may rise this much more over its triangle.
constexpr double rise_allowance = 1.15;

Vec3 facet_normal(const Mesh& mesh, const std::array<std::uint32_t, 3>& corners) {
  const Vec3& a = mesh.vertices[corners[0]];
  return (mesh.vertices[corners[1]] - a).cross(mesh.vertices[corners[2]] - a).normalized();
}

/// How far the face rises over the mesh's last triangle: outward if `sense` is 1, inward if −1.
Lift lift_of(const Mesh& mesh, const BRepAdaptor_Surface& surface, const CornerParameters& uv,
             double sense, double deflection) {
  const auto at = [&](const Vec3& shares) {
    return shares[0] * uv[0].XY() + shares[1] * uv[1].XY() + shares[2] * uv[2].XY();
  };
  const gp_XY middle = at(Vec3::Constant(1.0 / 3));
  gp_Pnt unused;
  gp_Vec du;
  gp_Vec dv;
  surface.D1(middle.X(), middle.Y(), unused, du, dv);
  const double way = surface.Face().Orientation() == TopAbs_REVERSED ? -sense : sense;
  const Vec3 true_normal = way * to_vector(du ^ dv).normalized();
  if (surface.GetType() == GeomAbs_Plane) return {true_normal, 0, true};

  // A sliver may stand at any angle to its face.
  const Vec3 own = sense * facet_normal(mesh, mesh.triangles.back());
  const Vec3 normal = own.dot(true_normal) > std::cos(facet_angle) ? own : true_normal;
  double highest = -HUGE_VAL;
  double lowest = HUGE_VAL;
  for (int k = 0; k < 7; ++k) {
    const Vec3 shares = k == 6  ? Vec3(Vec3::Constant(1.0 / 3))
                        : k < 3 ? Vec3((Vec3::Ones() - Vec3::Unit(k)) / 2)
                                : Vec3((Vec3::Ones() + 3 * Vec3::Unit(k - 3)) / 6);
    Vec3 on_triangle = Vec3::Zero();
    for (int c = 0; c < 3; ++c) on_triangle += shares[c] * mesh.vertices[mesh.triangles.back()[c]];
    const double rise =
        normal.dot(to_vector(surface.Value(at(shares).X(), at(shares).Y())) - on_triangle);
    highest = std::max(highest, rise);
    lowest = std::min(lowest, rise);
  }
  // Many exporters store flat faces as splines.
  const bool flat = std::max(highest, -lowest) < 1e-7 * deflection;
  return {normal, flat ? 0 : rise_allowance * std::max(highest, 0.0), flat};
}

struct Lifted {
  Mesh mesh;
  double deviation = 0;     ///< How far from the true faces it may be.
  double longest_step = 0;  ///< Of a vertex. A sharp tip goes further than its faces.
};

/// Triangles that face out of the solid, and lie on it or outside it if `sense` is 1, and on it or
/// inside it if that is −1. A mesh of more than `most_refined` triangles is taken as it comes.
Lifted lifted_mesh(const TopoDS_Shape& solid, double sense, double deflection,
                   double most_refined) {
  // The mesher does not always keep its word, as near a cone's apex. Then it is asked for more.
  constexpr double finest = 1.0 / 16;
  for (double share = 1;; share /= 4) {
    std::vector<Lift> lifts;
    double highest = 0;
    std::optional<Mesh> mesh = mesh_faces(
        solid, share * deflection, std::sqrt(share) * facet_angle,
        [&](const Mesh& so_far, const auto& surface, const auto& uv) {
          const Lift& lift = lifts.emplace_back(lift_of(so_far, surface, uv, sense, deflection));
          if (!lift.flat) highest = std::max({highest, deflection, lift.least});
        });
    if (!mesh) throw InputError("OpenCASCADE cannot mesh one of its faces");
    if (highest > 1.4 * deflection && share > finest && lifts.size() < most_refined) continue;
    const double longest_step = lift_vertices(*mesh, lifts, deflection);
    return {std::move(*mesh), 1.5 * highest, longest_step};
  }
}

/// The deflection that was asked for, or a coarser one if that would take too many triangles. Two
/// rough meshes tell by what power their number grows.
double affordable(const TopoDS_Shape& wall, double deflection) {
  const double rough = loose_bounds(wall).sizes().maxCoeff() / 4000;
  if (deflection > rough) return deflection;
  const std::optional<Mesh> rougher = mesh_faces(wall, 4 * rough, facet_angle);
  const std::optional<Mesh> mesh = mesh_faces(wall, rough, facet_angle);
  if (!rougher || !mesh) return deflection;
  const double count = mesh->triangles.size();
  const double power = std::log(count / rougher->triangles.size()) / std::log(4);
  if (!(power > 0)) return deflection;
  return std::clamp(rough * std::pow(count / most_wall_triangles, 1 / power), deflection, rough);
}

void add_wall(NestStock& stock, const Mesh& mesh, bool holds) {
  const std::uint32_t first = stock.wall.vertices.size();
  stock.wall.vertices.insert(stock.wall.vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
  for (const auto* triangles : {&mesh.triangles, &mesh.barriers}) {
    for (const auto& [a, b, c] : *triangles) {
      stock.wall.triangles.push_back({first + a, first + (holds ? b : c), first + (holds ? c : b)});
    }
  }
}

/// Nothing unless the stock is a plate whose sides are upright, so that its silhouette is room.
std::optional<FlatShape> plate_shape(const NestStock& stock, const Body& body) {
  const std::optional<double> thickness = plate_thickness(stock);
  std::optional<FlatShape> shape = thickness ? flat_shape(body, *thickness) : std::nullopt;
  if (!shape) return std::nullopt;
  const double tolerance = shape->deviation + 1e-7 * stock.container->bounds().sizes().maxCoeff();
  for (const Segment& segment : segments_of(shape->profile.region)) {
    const Vec2 x = segment.point(0.5);
    for (const double height : {0.01, 0.99}) {
      const Vec3 on_side = shape->frame * Vec3(x.x(), x.y(), height * shape->thickness);
      if (stock.container->distance(on_side) < -tolerance) return std::nullopt;
    }
  }
  return shape;
}

/// `deflection` is a share of the part's longest side.
NestPart enclosed_part(const Body& body, double deflection) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry))
    return {body.name, body.stored.value_or(*mesh)};
  return about(body.name.empty() ? "the part" : "the part '" + body.name + "'", [&] {
    const auto& solid = std::get<TopoDS_Shape>(body.geometry);
    if (const auto fault = opening(solid)) throw InputError(*fault);
    // A rough mesh gives the size: OpenCASCADE's boxes may be twice too large.
    const double loose = loose_bounds(solid).sizes().maxCoeff();
    const std::optional<Mesh> rough = mesh_faces(solid, loose / 50, facet_angle);
    const double size = rough ? bounds_of(rough->vertices).sizes().maxCoeff() : loose / 2;
    Lifted lifted = lifted_mesh(solid, 1, deflection * size, most_refined_part);
    return NestPart{.name = body.name,
                    .mesh = std::move(lifted.mesh),
                    .analytic = true,
                    .oversize = std::max(lifted.deviation, lifted.longest_step)};
  });
}

}  // namespace

NestPart nest_part(const Body& body) { return enclosed_part(body, part_deflection); }

NestPart coarse_nest_part(const Body& body) { return enclosed_part(body, coarse_part_deflection); }

NestStock nest_stock(std::shared_ptr<const Container> container, std::span<const WallBody> walls,
                     std::span<const NestPart> parts) {
  NestStock stock{std::move(container)};
  if (stock.container->traits().convex) return stock;
  const double size = stock.container->bounds().sizes().maxCoeff();
  double smallest = size;
  for (const NestPart& part : parts)
    smallest = std::min(smallest, bounds_of(part.mesh.vertices).sizes().maxCoeff());
  const double deflection = std::max(part_deflection * smallest, stock_deflection * size);

  for (const WallBody& wall : walls) {
    if (const auto* mesh = std::get_if<Mesh>(&wall.body.geometry)) {
      add_wall(stock, *mesh, wall.holds);
      continue;
    }
    const Lifted lifted = about("the stock", [&] {
      const auto& solid = std::get<TopoDS_Shape>(wall.body.geometry);
      return lifted_mesh(solid, wall.holds ? -1 : 1, affordable(solid, deflection),
                         most_wall_triangles / 4);
    });
    add_wall(stock, lifted.mesh, wall.holds);
    stock.deviation = std::max(stock.deviation, lifted.deviation);
    if (walls.size() == 1) stock.flat = plate_shape(stock, wall.body);
  }
  return stock;
}

}  // namespace orbpack
