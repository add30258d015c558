// Lids are found on triangles. For a mesh that is all. For CAD faces they then become planes, and a
// boolean builds the inner solid of the true faces; where it cannot, those guard a mesh.

#include "space/interior.h"

#include <fmt/core.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <algorithm>
#include <gp_Pln.hxx>

#include "occt/topology.h"
#include "orbpack/combined.h"
#include "orbpack/merged.h"
#include "orbpack/open_bodies.h"
#include "orbpack/space.h"
#include "orbpack/triangulate.h"
#include "orbpack/vessel.h"
#include "orbpack/wall/wall.h"
#include "space/booleans.h"

namespace orbpack {
namespace space {
namespace {

// Shares of the diagonal.
/// A few times what triangles may stray from their faces.
constexpr double faceting = 2e-3;
/// How far a vertex of the triangles may lie from its faces.
constexpr double vertex_error = 2e-5;
/// A plane that only grazes a lip may defeat the boolean, so it is tried a little lower too.
constexpr std::array lid_depths = {0.0, 2e-4};

/// A boolean takes too long with more planes.
constexpr std::size_t most_lid_planes = 64;
/// A mesh with more takes seconds to close, which a mere hint is not worth.
constexpr std::size_t most_triangles_for_hint = 50'000;

/// Bodies that make a vessel together, all closed or all open.
struct Vessel {
  std::vector<Body> bodies;
  VesselWall wall;
  Shapes shapes = {};  ///< None for meshes.
  Mesh mesh = {};
  std::optional<Hold> hold = {};

  void close() {
    if (bodies.empty()) return;
    shapes = shapes_of(bodies);
    if (wall == VesselWall::solid) {
      if (Shapes fused = fuse(shapes); !fused.empty()) shapes = std::move(fused);
    }
    mesh = triangulate(shapes.empty() ? merged(bodies) : Body{"", together(shapes)});
    if (!shapes.empty() || bodies.size() > 1) {
      mesh = wall == VesselWall::solid ? closed_mesh(mesh) : mend(mesh, Role::vessel).mesh;
    }
    hold = hold_of(mesh, wall);
  }

  double capacity() const { return hold ? hold->volume : 0; }
};

/// A rectangle for each plane that has lids, a little larger than they are together.
Shapes lid_faces(const std::vector<Lid>& lids, double size, double depth) {
  struct Plate {
    Line axis;
    Eigen::AlignedBox2d box;
  };
  std::vector<Plate> plates;
  for (const Lid& lid : lids) {
    auto plate = std::ranges::find_if(plates, [&](const Plate& it) {
      return it.axis.direction.isApprox(lid.normal, 1e-6) &&
             std::abs(lid.normal.dot(lid.rim.front() - it.axis.origin)) < vertex_error * size;
    });
    if (plate == plates.end()) plate = plates.insert(plate, {{lid.rim.front(), lid.normal}, {}});
    for (const Vec3& x : lid.rim) plate->box.extend(plate->axis.across * (x - plate->axis.origin));
  }
  Shapes faces;
  for (const auto& [axis, box] : plates) {
    const gp_Ax3 frame(to_point(axis.origin - depth * size * axis.direction),
                       to_point(axis.direction).XYZ(), to_point(axis.across.row(0)).XYZ());
    const double overlap = 0.03 * box.sizes().norm() + faceting * size;
    const Vec2 low = box.min().array() - overlap;
    const Vec2 high = box.max().array() + overlap;
    faces.push_back(BRepBuilderAPI_MakeFace(gp_Pln(frame), low.x(), high.x(), low.y(), high.y()));
  }
  return faces;
}

/// Whether the triangles of a solid lie in a space. It need not be exact.
bool lies_in(const TopoDS_Shape& solid, const Container& space) {
  try {
    const auto rough = make_mesh_container(triangulate({"", solid}));
    return share_within(*rough, space, 0) > 0.5;
  } catch (const std::runtime_error&) {
    return false;  // A sliver. If it mattered, the check of the whole tells.
  }
}

/// The solids that the vessel's faces and flat lids enclose; none if they differ from `expected`.
Pieces inner_solids(const Vessel& vessel, const Hold& hold, const Container& expected) {
  if (!std::ranges::all_of(hold.lids, &Lid::flat)) return {};
  const double size = expected.bounds().sizes().norm();
  for (const double depth : lid_depths) {
    Shapes shapes = lid_faces(hold.lids, size, depth);
    if (shapes.size() > most_lid_planes) break;
    shapes.insert(shapes.end(), vessel.shapes.begin(), vessel.shapes.end());
    Shapes inner = cells(shapes);
    std::erase_if(inner, [&](const TopoDS_Shape& cell) { return !lies_in(cell, expected); });
    Pieces pieces = derived_pieces(as_bodies(fuse(inner)));
    if (pieces.empty()) continue;

    // Points in the space would miss a thin pin that the boolean has lost, but its corners do not.
    const Oracle found = united(oracles_of(pieces));
    const auto intrudes = [&](const Vec3& x) { return found->distance(x) > vertex_error * size; };
    const bool guarded = !hold.strays.triangles.empty();  // Then all faces stay obstacles.
    if (agree(*found, expected, faceting) &&
        (guarded || std::ranges::none_of(vessel.mesh.vertices, intrudes))) {
      return pieces;
    }
  }
  return {};
}

Interior interior_in(const Vessel& vessel, const Hold& hold) {
  Interior interior;
  interior.pieces.emplace_back(Body{"", closed_mesh(hold.wall)});
  if (vessel.shapes.empty() && vessel.wall == VesselWall::sheet && vessel.bodies.size() == 1) {
    if (!hold.strays.triangles.empty()) interior.guards.push_back(sheet_piece({"", hold.strays}));
    return interior;
  }
  Pieces own = obstacle_pieces(vessel.bodies);
  if (vessel.shapes.empty()) {
    interior.guards = std::move(own);
    return interior;
  }

  const Oracle expected = without(interior.pieces.front().oracle, oracles_of(own));
  if (Pieces solids = inner_solids(vessel, hold, *expected); !solids.empty()) {
    interior.pieces = std::move(solids);
    if (!hold.strays.triangles.empty()) interior.guards = std::move(own);
    return interior;
  }
  interior.sketched = true;
  interior.guards = std::move(own);
  if (!hold.lids.empty()) interior.guards.push_back(sheet_piece({"", hold.lid_triangles}));
  return interior;
}

}  // namespace

std::optional<Interior> interior_of(const std::vector<Body>& vessel) {
  Vessel solids{{}, VesselWall::solid};
  Vessel sheets{{}, VesselWall::sheet};
  for (const Body& body : vessel) (is_closed(body) ? solids : sheets).bodies.push_back(body);
  solids.close();
  sheets.close();
  const auto& [lesser, chosen] = std::ranges::minmax(solids, sheets, {}, &Vessel::capacity);
  if (!chosen.hold) return std::nullopt;

  Interior interior = interior_in(chosen, *chosen.hold);
  std::ranges::move(obstacle_pieces(lesser.bodies), std::back_inserter(interior.guards));
  if (const std::size_t count = chosen.hold->left_out; count > 0) {
    interior.notices.push_back(fmt::format(
        "--inside takes the largest hollow and those like it, and leaves out {} other{}", count,
        count == 1 ? "" : "s"));
  }
  return interior;
}

}  // namespace space

bool looks_like_vessel(const Body& body, const Container& material, double share) {
  const double least = share * material.volume();
  if (material.bounds().volume() < material.volume() + least) return false;
  if (sheltered_volume(material) < least / 4) return false;
  const auto* mesh = std::get_if<Mesh>(&body.geometry);
  if (mesh != nullptr && mesh->triangles.size() > space::most_triangles_for_hint) {
    return sheltered_volume(material) >= least;
  }
  try {
    space::Vessel vessel{{body}, VesselWall::solid};
    vessel.close();
    // The hole of a ring is mostly lids. Even the flattest dish is not.
    return vessel.hold && vessel.hold->volume >= least && vessel.hold->openness < 0.5;
  } catch (const std::runtime_error&) {
    return false;  // It cannot be meshed.
  }
}

}  // namespace orbpack
