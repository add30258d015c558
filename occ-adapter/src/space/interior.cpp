// Lids are found on triangles. For a mesh that is all. For CAD faces they then become planes, and a
// boolean builds the inner solid of the true faces; where it cannot, those guard a mesh.

#include "space/interior.h"

#include <fmt/core.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <algorithm>
#include <gp_Pln.hxx>

#include "occt/topology.h"
#include "orbpack/combined.h"
#include "orbpack/measures.h"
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
/// It is judged by what it shelters. That counts every crevice, so it must come to this share of
/// its own volume.
constexpr double plainly_sheltered = 0.5;

/// A hold of a smaller relative size is more likely a dent or a crack than the vessel's inside.
constexpr double trifling_size = 0.1;

/// Bodies that make a vessel together, all closed or all open.
struct Vessel {
  std::vector<Body> bodies;
  VesselWall wall;
  Shapes shapes = {};  ///< None for meshes.
  Mesh mesh = {};
  std::optional<Hold> hold = {};
  std::optional<double> sealed_cracks = {};  ///< Their width, if the hold leaks through any.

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
    if (wall == VesselWall::solid && is_in_pieces()) seal();
  }

  /// Whether it is of several bodies, apart or united.
  bool is_in_pieces() const {
    return bodies.size() > 1 || !mesh.barriers.empty() || count_bodies(mesh) > 1;
  }

  void seal() {
    // A void would count as sheltered, though it has no crack to seal.
    const Oracle material = make_mesh_container(without_voids(mesh));
    std::optional<SealedHold> sealed =
        sealed_hold_of(*material, std::max(capacity(), trifling_size * mesh_volume(mesh)));
    if (!sealed) return;
    hold = std::move(sealed->hold);
    sealed_cracks = sealed->crack_width;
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
    if (!hold.strays.triangles.empty())
      interior.guards.push_back(sideless_piece({"", hold.strays}));
    return interior;
  }
  Pieces own = obstacle_pieces(vessel.bodies);
  if (vessel.shapes.empty() || vessel.sealed_cracks) {
    interior.traced = vessel.sealed_cracks.has_value();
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
  if (!hold.lids.empty()) interior.guards.push_back(sideless_piece({"", hold.lid_triangles}));
  return interior;
}

/// Where the hold may not be what the user means, and what to do then.
std::vector<std::string> doubts_about(const Vessel& vessel, const Hold& hold) {
  std::vector<std::string> doubts;
  if (vessel.sealed_cracks) {
    doubts.push_back(fmt::format(
        "the vessel leaks between its pieces, so --inside seals cracks of up to {:.2g} mm and the "
        "space is approximate; for an exact one, give the vessel in one piece",
        *vessel.sealed_cracks));
  }
  const Bounds box = bounds_of(hold.wall.vertices);
  const std::string taken = fmt::format("{:.7g} mm³ around ({:.4g}, {:.4g}, {:.4g})", hold.volume,
                                        box.center().x(), box.center().y(), box.center().z());
  if (hold.relative_size < trifling_size) {
    doubts.push_back(fmt::format(
        "--inside finds only a hollow of {}, a trifle beside the shape; {}", taken,
        vessel.wall == VesselWall::solid
            ? "if that is a mere dent, leave out --inside to fill the shape itself"
            : "if that is a mere dent, close the open shell and leave out --inside to fill it"));
  } else if (hold.left_out > 0) {
    doubts.push_back(fmt::format(
        "--inside takes the largest hollow and those like it, and leaves out {} other{}; it takes "
        "{}; if that is not the space that you mean, leave out --inside to fill the shape itself, "
        "or give a solid of that space",
        hold.left_out, hold.left_out == 1 ? "" : "s", taken));
  }
  return doubts;
}

}  // namespace

std::optional<Interior> interior_of(const std::vector<Body>& vessel) {
  Vessel solids{{}, VesselWall::solid};
  Vessel open_shells{{}, VesselWall::sheet};
  for (const Body& body : vessel) (is_closed(body) ? solids : open_shells).bodies.push_back(body);
  solids.close();
  open_shells.close();
  const auto& [lesser, chosen] = std::ranges::minmax(solids, open_shells, {}, &Vessel::capacity);
  if (!chosen.hold) return std::nullopt;

  Interior interior = interior_in(chosen, *chosen.hold);
  std::ranges::move(obstacle_pieces(lesser.bodies), std::back_inserter(interior.guards));
  interior.notices = doubts_about(chosen, *chosen.hold);
  return interior;
}

}  // namespace space

bool looks_like_vessel(const Body& body, const Container& material, double share) {
  const double least = share * material.volume();
  if (material.bounds().volume() < material.volume() + least) return false;
  const double sheltered = sheltered_volume(material);
  if (sheltered < least / 4) return false;
  const auto* mesh = std::get_if<Mesh>(&body.geometry);
  if (mesh != nullptr && mesh->triangles.size() > space::most_triangles_for_hint) {
    return sheltered >= std::max(least, space::plainly_sheltered * material.volume());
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
