#include "orbpack/mending.h"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <numeric>

#include "containers/mesh/doubles.h"
#include "containers/mesh/draft.h"
#include "containers/mesh/orient.h"
#include "containers/mesh/triangle.h"
#include "containers/mesh/weld.h"
#include "orbpack/limits.h"

namespace orbpack {
namespace {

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

/// Whether a closed mesh, facing outward, is thin for its size, as the wall of a jar is.
bool is_thin_walled(const Mesh& mesh) {
  constexpr double thin_share = 0.2;
  return 2 * mesh_volume(mesh) / mesh_area(mesh) <
         thin_share * mesh_bounds(mesh).sizes().minCoeff();
}

std::string opening_of(const Draft& draft) {
  return fmt::format(
      "it is not closed: {} edges of the mesh are open, one from {} to {}, which is no small hole",
      draft.open.size(), point_text(draft.mesh.vertices[draft.open[0].low]),
      point_text(draft.mesh.vertices[draft.open[0].high]));
}

struct Mended {
  Mesh mesh;
  Repairs repairs;
  std::optional<std::string> opening = {};
};

/// The wall of a union, closed. Nothing if that fails, or changes its volume.
std::optional<Mesh> closed_wall(const Mesh& exposed, const Bounds& box) {
  constexpr double volume_tolerance = 1e-4;
  if (exposed.triangles.empty()) throw InputError("its faces enclose no volume");
  Draft wall = joined(exposed, box, Doubles::cancel);
  if (!wall.open.empty() && !close_up(wall, Role::container)) return std::nullopt;
  orient_outward(wall.mesh);
  const bool is_same =
      std::abs(mesh_volume(wall.mesh) / mesh_volume(exposed) - 1) < volume_tolerance;
  return is_same ? std::optional(std::move(wall.mesh)) : std::nullopt;
}

/// Replaces the hulls of a closed mesh by their union. False if that fails, which leaves it as it
/// was.
bool unite(Mended& mended, const Bounds& box, Role role) {
  const std::optional<Mesh> exposed = exposed_wall(mended.mesh, err_for(role));
  if (!exposed) return true;
  std::optional<Mesh> wall = closed_wall(*exposed, box);
  if (!wall) return false;
  mended.mesh = std::move(*wall);
  mended.repairs.is_united = true;
  return true;
}

/// The area of those triangles of a mesh that have air on both sides, by a closed wall.
double area_in_air(const Mesh& mesh, std::span<const Facet> triangles, const Mesh& wall) {
  if (triangles.empty()) return 0;
  const ExtentTree tree = triangle_tree(wall);
  const double step = 1e-4 * tree.bounds().sizes().maxCoeff();
  std::vector<double> areas(triangles.size());
  tbb::parallel_for(std::size_t{0}, triangles.size(), [&](std::size_t k) {
    const Triangle triangle(mesh, triangles[k]);
    const Line ray = triangle.ray();
    std::array<bool, 2> is_inside{};  // A step before the triangle, and a step behind it.
    tree.along(ray, [&](std::uint32_t t) {
      const auto crossing = Triangle(wall, t).crossing(ray);
      is_inside[0] ^= crossing && crossing->t > step;
      is_inside[1] ^= crossing && crossing->t > -step;
    });
    if (!is_inside[0] && !is_inside[1]) areas[k] = triangle.area();
  });
  return std::reduce(areas.begin(), areas.end());
}

[[noreturn]] void refuse_overlap() {
  throw InputError(
      "bodies of the mesh overlap in a way that cannot be united; unite them in a mesh editor");
}

/// The union of the bodies of a stored mesh, which the draft has closed.
Mended union_of(const Mesh& stored, const Draft& draft, Role role) {
  Mended mended{draft.mesh, draft.repairs};
  const bool is_united = unite(mended, draft.box, role);
  // A face between two bodies has no air beside it. If it has, it is a wall of two that overlap.
  const bool has_lost_wall = is_united && area_in_air(draft.mesh, draft.shared, mended.mesh) > 0;
  if (is_united && !has_lost_wall) return mended;
  std::optional<Mesh> bodies =
      draft.shared.empty() ? std::nullopt
                           : bodies_in_order(welded(stored, draft.box, draft.weld_distance));
  if (bodies) {
    mended = {std::move(*bodies), {.moved = draft.repairs.moved}};
    orient_outward(mended.mesh);
    if (unite(mended, draft.box, role)) return mended;
  } else if (has_lost_wall) {
    refuse_overlap();
  }
  mended.repairs.has_overlap = true;
  return mended;
}

Draft draft_of(const Mesh& mesh) { return joined(mesh, checked_bounds(mesh), Doubles::undouble); }

Mended mend_one(const Mesh& mesh, Draft draft, Role role) {
  if (draft.open.empty()) {
    orient_outward(draft.mesh);
    return union_of(mesh, draft, role);
  }
  Draft closed = draft;
  if (close_up(closed, role) && !closed.mesh.triangles.empty()) {
    orient_outward(closed.mesh);
    // The one small hole in the open shell of a bottle is its neck.
    const bool is_bottle =
        role == Role::vessel && closed.repairs.holes > 0 && !is_thin_walled(closed.mesh);
    if (!is_bottle) return union_of(mesh, closed, role);
  }
  const std::string opening = opening_of(closed.open.empty() ? draft : closed);
  return {std::move(draft.mesh), draft.repairs, opening};
}

/// The same, and tells how much of the mesh has come to bound nothing.
Mended mend_whole(const Mesh& mesh, Role role) {
  Mended mended = mend_one(mesh, draft_of(mesh), role);
  if (!mended.opening && !mended.mesh.barriers.empty()) {
    mended.repairs.in_air = area_in_air(mesh, mesh.triangles, mended.mesh) / mesh_area(mesh);
  }
  return mended;
}

MendedMesh result_of(const Mended& mended, Role role) {
  if (mended.opening && !may_stay_open(role)) throw NotClosed(*mended.opening);
  if (mended.repairs.has_overlap && role == Role::obstacle) refuse_overlap();
  Mesh compact;
  append_apart(mended.mesh, compact);
  return {std::move(compact), mended.opening, notices_of(mended.repairs, role),
          mended.repairs.has_overlap};
}

/// The walls of some solids. Those that are open are mended as one, as they may be the pieces of
/// one surface.
struct SolidWalls {
  SolidWalls(std::span<const Mesh> solids, Role role) {
    for (const Mesh& solid : solids) {
      if (Draft draft = draft_of(solid); draft.open.empty()) {
        add(mend_one(solid, std::move(draft), role));
      } else {
        open.push_back(solid);
      }
    }
    if (open.empty()) return;
    const Mesh all = side_by_side(open);
    Mended mended = mend_one(all, draft_of(all), role);
    opening = mended.opening;
    if (opening) return;
    repairs.has_doubtful_void = open.size() > 1 && count_voids(mended.mesh) > 0;
    add(std::move(mended));
  }

  void add(Mended mended) {
    closed.push_back(std::move(mended.mesh));
    repairs += mended.repairs;
  }

  std::vector<Mesh> closed;
  Repairs repairs;
  std::vector<Mesh> open;              ///< As they were stored.
  std::optional<std::string> opening;  ///< If they stay open, and so are not among `closed`.
};

/// The union of some closed walls, less others.
Mended difference_of(const SolidWalls& solids, const SolidWalls& negatives) {
  const std::vector<Mesh>& added = solids.closed;
  const std::vector<Mesh>& removed = negatives.closed;
  Repairs repairs = solids.repairs;
  repairs += negatives.repairs;
  if (repairs.has_overlap && !removed.empty()) refuse_overlap();  // Its sides are not known.
  Mesh all = side_by_side(added);
  const Bounds box = checked_bounds(all);
  const std::optional<Mesh> exposed = exposed_wall(added, removed);
  std::optional<Mesh> wall = exposed ? closed_wall(*exposed, box) : std::nullopt;
  if (wall) {
    repairs.is_united |= exposed->barriers.size() > all.barriers.size();
    return {std::move(*wall), repairs};
  }
  if (!exposed) {  // Any negatives are voids.
    for (const Mesh& hollow : removed) append_mesh(all, hollow);
    orient_outward(all);
  } else if (removed.empty()) {
    repairs.has_overlap = true;
  } else {
    throw InputError("its negative parts cannot be subtracted from it");
  }
  return {std::move(all), repairs};
}

/// Open solids may be scraps beside the closed ones, or be closed by them. Those are united first,
/// since within one mesh a body inside another would be a void.
Mended with_open_solids(const Mended& closed, std::span<const Mesh> open, Role role) {
  Mesh all = closed.mesh;
  append_mesh(all, side_by_side(open));
  Mended mended = mend_whole(all, role);
  mended.repairs += closed.repairs;
  mended.repairs.has_doubtful_void =
      !mended.opening && count_voids(mended.mesh) > count_voids(closed.mesh);
  return mended;
}

}  // namespace

MendedMesh mend(const Mesh& mesh, Role role) { return result_of(mend_whole(mesh, role), role); }

MendedMesh mend(std::span<const Mesh> solids, std::span<const Mesh> negatives, Role role) {
  if (solids.empty()) throw InputError("it has no faces");
  if (solids.size() == 1 && negatives.empty()) return mend(solids[0], role);
  const SolidWalls added(solids, role);
  if (added.opening && !negatives.empty()) throw NotClosed(*added.opening);
  const SolidWalls removed(negatives, role == Role::container ? Role::part : Role::container);
  if (removed.opening) throw NotClosed(*removed.opening);
  const Mended closed = added.closed.empty() ? Mended() : difference_of(added, removed);
  if (!added.opening) return result_of(closed, role);
  return result_of(with_open_solids(closed, added.open, role), role);
}

Mesh closed_mesh(const Mesh& mesh) {
  return result_of(mend_one(mesh, draft_of(mesh), Role::container), Role::container).mesh;
}

bool is_closed(const Mesh& mesh) { return MeshEdges(mesh).open().empty(); }

}  // namespace orbpack
