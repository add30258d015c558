#include "containers/mesh/draft.h"

#include "containers/mesh/connections.h"
#include "containers/mesh/doubles.h"
#include "containers/mesh/holes.h"
#include "containers/mesh/spare_patches.h"
#include "containers/mesh/stitch.h"
#include "containers/mesh/triangle.h"
#include "containers/mesh/weld.h"

namespace orbpack {
namespace {

/// Weld distances, as shares of the mesh's longest side. The first that closes the mesh is taken,
/// so that no vertex moves without need; the last covers single precision and six printed digits.
constexpr std::array weld_distances = {1e-12, 1e-7, 1e-6, 1e-5};

void bury(Draft& draft, const std::vector<Facet>& walls) {
  draft.repairs.is_united |= !walls.empty();
  append(draft.mesh.barriers, walls);
}

void set_aside(Draft& draft, const std::vector<Facet>& patches) {
  draft.repairs.spares += patches.size();
  append(draft.mesh.barriers, patches);
}

void cover(Draft& draft, Rims rims) {
  draft.repairs.holes += cover_holes(draft.mesh, rims);
  set_aside(draft, cancel_doubles(draft.mesh));  // A stray triangle is its own lid.
}

void drop(Draft& draft, Doubles doubles) {
  if (doubles == Doubles::cancel) {
    cancel_doubles(draft.mesh);
    return;
  }
  const Undoubled dropped = undouble(draft.mesh);
  draft.repairs.copies += dropped.copies;
  bury(draft, dropped.shared);
  append(draft.shared, dropped.shared);
}

/// Whether patches that stay open are mere additions to a closed wall. They are not if they may be
/// the main thing, or what is left of a shell around that wall, of a void within it or, where no
/// material may be lost, of a body beside it.
bool are_scraps(const Mesh& patches, const Mesh& wall, Err err) {
  /// A patch is flat if it spans this share of its area. An angle iron does, a bowl does not.
  constexpr double flat_share = 0.7;
  if (wall.triangles.empty() || mesh_area(patches) > mesh_area(wall) / 2) return false;
  const Connections connections(patches);
  std::vector<Vec3> spans(connections.patches.count, Vec3::Zero());
  std::vector<Bounds> boxes(spans.size());
  for (std::uint32_t t = 0; t < patches.triangles.size(); ++t) {
    const Triangle triangle(patches, t);
    spans[connections.patches[t]] += (connections.against[t] ? -0.5 : 0.5) * triangle.normal();
    boxes[connections.patches[t]].extend(triangle.box());
  }
  const Bounds box = mesh_bounds(wall);
  for (std::size_t s = 0; s < spans.size(); ++s) {
    const bool is_flat = spans[s].norm() >= flat_share * connections.facts[s].area;
    if (!is_flat && (err == Err::larger || boxes[s].intersects(box))) return false;
  }
  return true;
}

}  // namespace

Draft joined(const Mesh& mesh, const Bounds& box, Doubles doubles) {
  const double size = box.sizes().maxCoeff();
  std::optional<Draft> best;
  for (const double share : weld_distances) {
    Draft draft{welded(mesh, box, share * size), box, share * size};
    drop(draft, doubles);
    const bool is_apart = !draft.review() && draft.open.size() > draft.mesh.triangles.size();
    if (!draft.open.empty() && (!is_apart || share == weld_distances.back())) {
      draft.repairs.junctions = stitch(draft.mesh, draft.open, draft.weld_distance);
    }
    if (draft.repairs.junctions > 0) {
      drop(draft, doubles);
      draft.review();
    }
    if (draft.mesh.triangles.empty()) break;
    draft.repairs.moved = (draft.mesh.deviation - mesh.deviation) / size;
    if (draft.open.empty()) return draft;
    if (!best || draft.open.size() < best->open.size()) best = std::move(draft);
  }
  if (!best) throw InputError("it has no faces with an area");
  return std::move(*best);
}

bool close_up(Draft& draft, Role role) {
  const Err err = err_for(role);
  cover(draft, Rims::free);
  if (draft.review()) return true;
  set_aside(draft, extract_fins(draft.mesh));
  cover(draft, Rims::any);
  if (draft.review()) return true;
  const Mesh patches{draft.mesh.vertices, extract_frayed(draft.mesh)};
  if (!patches.triangles.empty() &&
      (role == Role::vessel || !are_scraps(patches, draft.mesh, err))) {
    append(draft.mesh.triangles, patches.triangles);
    return draft.review();
  }
  set_aside(draft, patches.triangles);
  const Partitions partitions =
      extract_partitions(draft.mesh, err == Err::larger ? InnerCells::filled : InnerCells::empty);
  bury(draft, partitions.walls);
  draft.repairs.inner_cells = partitions.inner_cells;
  return draft.review();
}

}  // namespace orbpack
