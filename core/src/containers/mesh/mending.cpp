#include "orbpack/mending.h"

#include <fmt/format.h>

#include "containers/mesh/connections.h"
#include "containers/mesh/doubles.h"
#include "containers/mesh/exposed.h"
#include "containers/mesh/holes.h"
#include "containers/mesh/orient.h"
#include "containers/mesh/spare_sheets.h"
#include "containers/mesh/stitch.h"
#include "containers/mesh/triangle.h"
#include "containers/mesh/weld.h"
#include "orbpack/limits.h"

namespace orbpack {
namespace {

/// Weld distances, as shares of the mesh's longest side. The first that closes the mesh is taken,
/// so that no vertex moves without need; the last covers single precision and six printed digits.
constexpr std::array weld_distances = {1e-12, 1e-7, 1e-6, 1e-5};
/// A smaller move, as such a share, is the rounding of single precision and worth no notice.
constexpr double unnoticed_move = 3e-7;

/// Beyond these lengths, volumes overflow or vanish.
constexpr double longest_side = 1e30;
constexpr double shortest_side = 1e-30;

Bounds checked_bounds(const Mesh& mesh) {
  if (mesh.triangles.empty()) throw InputError("it has no faces");
  if (mesh.triangles.size() > max_triangles) {
    throw InputError(fmt::format("it is larger than the limit of {} triangles", max_triangles));
  }
  for (const auto* triangles : {&mesh.triangles, &mesh.barriers}) {
    for (const Facet& triangle : *triangles) {
      for (const std::uint32_t v : triangle) {
        if (v >= mesh.vertices.size()) throw InputError("it has a triangle with a missing vertex");
        if (!mesh.vertices[v].allFinite()) {
          throw InputError("it has a coordinate that is NaN or infinite");
        }
      }
    }
  }
  const Bounds box = mesh_bounds(mesh);
  const double side = box.sizes().maxCoeff();
  if (side < shortest_side || side > longest_side) {
    throw InputError(fmt::format("its size of {:g} is out of range", side));
  }
  return box;
}

/// A mesh on its way to being closed, and what was done to it.
struct Draft {
  Mesh mesh;
  std::vector<Side> open = {};

  std::size_t copies = 0;
  std::size_t junctions = 0;
  std::size_t holes = 0;
  std::size_t spares = 0;  ///< Triangles that bound nothing.
  bool is_united = false;

  /// Whether the mesh is closed now.
  bool review() { return (open = MeshEdges(mesh).open()).empty(); }

  void bury(const std::vector<Facet>& walls) {
    is_united |= !walls.empty();
    append(mesh.barriers, walls);
  }

  void set_aside(const std::vector<Facet>& sheets) {
    spares += sheets.size();
    append(mesh.barriers, sheets);
  }

  void cover(Rims rims) {
    holes += cover_holes(mesh, rims);
    set_aside(cancel_doubles(mesh));  // A stray triangle is its own lid.
  }
};

void drop_copies(Draft& draft) {
  const Undoubled dropped = undouble(draft.mesh);
  draft.copies += dropped.copies;
  draft.bury(dropped.shared);
}

void drop_pairs(Draft& draft) { cancel_doubles(draft.mesh); }

/// The mesh welded and stitched by the least distance that leaves the fewest open edges.
Draft joined(const Mesh& mesh, const Bounds& box, void (*drop_doubles)(Draft&)) {
  std::optional<Draft> best;
  for (const double share : weld_distances) {
    const double distance = share * box.sizes().maxCoeff();
    Draft draft{welded(mesh, box, distance)};
    drop_doubles(draft);
    if (draft.mesh.triangles.empty()) break;
    if (draft.review()) return draft;
    const bool is_apart = draft.open.size() > draft.mesh.triangles.size();
    if (!is_apart || share == weld_distances.back()) {
      draft.junctions = stitch(draft.mesh, draft.open, distance);
    }
    if (draft.junctions > 0) {
      drop_doubles(draft);
      if (draft.mesh.triangles.empty()) break;
      if (draft.review()) return draft;
    }
    if (!best || draft.open.size() < best->open.size()) best = std::move(draft);
  }
  if (!best) throw InputError("it has no faces with an area");
  return std::move(*best);
}

/// Whether sheets that stay open are mere additions to a closed wall. They are not if they may be
/// the main thing, or what is left of a shell around that wall or of a void within it.
bool are_scraps(const Mesh& sheets, const Mesh& wall) {
  /// A sheet is flat if it spans this share of its area. An angle iron does, a bowl does not.
  constexpr double flat_share = 0.7;
  if (wall.triangles.empty() || mesh_area(sheets) > mesh_area(wall) / 2) return false;
  const Connections connections(sheets);
  std::vector<Vec3> spans(connections.sheets.count, Vec3::Zero());
  std::vector<Bounds> boxes(spans.size());
  for (std::uint32_t t = 0; t < sheets.triangles.size(); ++t) {
    const Triangle triangle(sheets, t);
    spans[connections.sheets[t]] += (connections.against[t] ? -0.5 : 0.5) * triangle.normal();
    boxes[connections.sheets[t]].extend(triangle.box());
  }
  const Bounds box = mesh_bounds(wall);
  for (std::size_t s = 0; s < spans.size(); ++s) {
    const bool is_flat = spans[s].norm() >= flat_share * connections.facts[s].area;
    if (!is_flat && boxes[s].intersects(box)) return false;
  }
  return true;
}

/// Closes a draft with open edges. False if that cannot be done without doubt.
bool close_up(Draft& draft, Role role) {
  draft.cover(Rims::free);
  if (draft.review()) return true;
  draft.set_aside(extract_fins(draft.mesh));
  draft.cover(Rims::any);
  if (draft.review()) return true;
  const Mesh sheets{draft.mesh.vertices, extract_frayed(draft.mesh)};
  if (!sheets.triangles.empty() && (role == Role::vessel || !are_scraps(sheets, draft.mesh))) {
    append(draft.mesh.triangles, sheets.triangles);
    return draft.review();
  }
  draft.set_aside(sheets.triangles);
  draft.bury(extract_partitions(draft.mesh));
  return draft.review();
}

/// Whether a closed mesh, facing outward, is thin for its size, as the wall of a jar is.
bool is_thin_walled(const Mesh& mesh) {
  constexpr double thin_share = 0.2;
  return 2 * mesh_volume(mesh) / mesh_area(mesh) <
         thin_share * mesh_bounds(mesh).sizes().minCoeff();
}

/// Replaces shells that cut through each other by their union. False if that fails, which leaves
/// the draft as it was.
bool unite(Draft& draft, const Bounds& box) {
  constexpr double volume_tolerance = 1e-4;
  const std::optional<Mesh> exposed = exposed_wall(draft.mesh);
  if (!exposed) return true;
  if (exposed->triangles.empty()) throw InputError("its faces enclose no volume");
  Draft wall = joined(*exposed, box, drop_pairs);
  if (!wall.open.empty() && !close_up(wall, Role::container)) return false;
  orient_outward(wall.mesh);
  if (!(std::abs(mesh_volume(wall.mesh) / mesh_volume(*exposed) - 1) < volume_tolerance))
    return false;
  draft.mesh = std::move(wall.mesh);
  draft.is_united = true;
  return true;
}

std::vector<std::string> notices_of(const Draft& draft, double moved_share) {
  std::vector<std::string> notices;
  const auto tell = [&](std::size_t count, const char* one, const char* many) {
    if (count == 1) notices.emplace_back(one);
    if (count > 1) notices.push_back(fmt::format("{} {}", count, many));
  };
  if (moved_share > unnoticed_move) {
    notices.push_back(
        fmt::format("cracks in the mesh of up to {:.1g} of its size were closed", moved_share));
  }
  tell(draft.copies, "a doubled triangle of the mesh was dropped",
       "doubled triangles of the mesh were dropped");
  tell(draft.junctions, "a T-junction of the mesh was stitched",
       "T-junctions of the mesh were stitched");
  tell(draft.holes, "a small hole in the mesh got a lid", "small holes in the mesh got lids");
  tell(draft.spares, "a triangle of the mesh encloses nothing, but balls keep clear of it",
       "triangles of the mesh enclose nothing, but balls keep clear of them");
  if (draft.is_united) {
    notices.emplace_back(
        "bodies of the mesh that touch or overlap were united; no ball crosses the walls between "
        "them");
  }
  return notices;
}

std::string opening_of(const Draft& draft) {
  return fmt::format(
      "it is not closed: {} edges of the mesh are open, one from {} to {}, which is no small hole",
      draft.open.size(), point_text(draft.mesh.vertices[draft.open[0].low]),
      point_text(draft.mesh.vertices[draft.open[0].high]));
}

/// The mesh without the vertices that nothing uses any more.
Mesh compacted(const Mesh& mesh) {
  Mesh result;
  result.deviation = mesh.deviation;
  append_apart(mesh.vertices, mesh.triangles, result.vertices, result.triangles);
  append_apart(mesh.vertices, mesh.barriers, result.vertices, result.barriers);
  return result;
}

}  // namespace

MendedMesh mend(const Mesh& mesh, Role role) {
  const Bounds box = checked_bounds(mesh);
  Draft draft = joined(mesh, box, drop_copies);
  const double moved_share = (draft.mesh.deviation - mesh.deviation) / box.sizes().maxCoeff();
  if (draft.open.empty()) {
    orient_outward(draft.mesh);
  } else {
    Draft closed = draft;
    const bool closes = close_up(closed, role) && !closed.mesh.triangles.empty();
    const std::string opening = opening_of(closed.open.empty() ? draft : closed);
    if (!closes && role == Role::container) throw NotClosed(opening);
    if (closes) orient_outward(closed.mesh);
    // The one small hole in the sheet of a bottle is its neck.
    if (!closes || (role == Role::vessel && closed.holes > 0 && !is_thin_walled(closed.mesh))) {
      return {compacted(draft.mesh), opening, notices_of(draft, moved_share)};
    }
    draft = std::move(closed);
  }
  const bool overlaps = !unite(draft, box);
  MendedMesh result{compacted(draft.mesh), {}, notices_of(draft, moved_share)};
  if (overlaps) {
    result.notices.emplace_back(
        "shells of the mesh that cut through each other could not be united, so their overlap "
        "stays empty and the volume is too large");
  }
  return result;
}

Mesh closed_mesh(const Mesh& mesh) { return mend(mesh).mesh; }

bool is_closed(const Mesh& mesh) { return MeshEdges(mesh).open().empty(); }

}  // namespace orbpack
