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

/// The mesh without the vertices that nothing uses any more.
Mesh compacted(const Mesh& mesh) {
  Mesh result;
  append_apart(mesh, result);
  return result;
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
Mended union_of(const Mesh& stored, const Draft& draft, const Bounds& box, Role role) {
  Mended mended{draft.mesh, draft.repairs};
  const bool is_united = unite(mended, box, role);
  // A face between two bodies has no air beside it. If it has, it is a wall of two that overlap.
  const bool has_lost_wall = is_united && area_in_air(draft.mesh, draft.shared, mended.mesh) > 0;
  if (is_united && !has_lost_wall) return mended;
  std::optional<Mesh> bodies = draft.shared.empty()
                                   ? std::nullopt
                                   : bodies_in_order(welded(stored, box, draft.weld_distance));
  if (bodies) {
    mended = {std::move(*bodies), {.moved = draft.repairs.moved}};
    orient_outward(mended.mesh);
    if (unite(mended, box, role)) return mended;
  } else if (has_lost_wall) {
    refuse_overlap();
  }
  mended.repairs.has_overlap = true;
  return mended;
}

Mended mend_one(const Mesh& mesh, Role role) {
  const Bounds box = checked_bounds(mesh);
  Draft draft = joined(mesh, box, Doubles::undouble);
  if (draft.open.empty()) {
    orient_outward(draft.mesh);
    return union_of(mesh, draft, box, role);
  }
  Draft closed = draft;
  if (close_up(closed, role) && !closed.mesh.triangles.empty()) {
    orient_outward(closed.mesh);
    // The one small hole in the sheet of a bottle is its neck.
    const bool is_bottle =
        role == Role::vessel && closed.repairs.holes > 0 && !is_thin_walled(closed.mesh);
    if (!is_bottle) return union_of(mesh, closed, box, role);
  }
  const std::string opening = opening_of(closed.open.empty() ? draft : closed);
  if (!may_stay_open(role)) throw NotClosed(opening);
  return {std::move(draft.mesh), draft.repairs, opening};
}

MendedMesh result_of(const Mended& mended, Role role) {
  if (mended.repairs.has_overlap && role == Role::obstacle) refuse_overlap();
  return {compacted(mended.mesh), mended.opening, notices_of(mended.repairs, role),
          mended.repairs.has_overlap};
}

Mesh side_by_side(std::span<const Mesh> meshes) {
  Mesh all;
  for (const Mesh& mesh : meshes) append_apart(mesh, all);
  return all;
}

/// The closed walls of some solids. Those that are open are mended as one, as they may be the
/// pieces of one surface. Throws NotClosed.
std::vector<Mesh> walls_of(std::span<const Mesh> solids, Role role, Repairs& repairs) {
  std::vector<Mesh> walls;
  std::vector<Mesh> pieces;
  const auto add = [&](const Mesh& mesh) {
    Mended mended = mend_one(mesh, role);
    if (mended.opening) throw NotClosed(*mended.opening);
    walls.push_back(std::move(mended.mesh));
    repairs += mended.repairs;
  };
  for (const Mesh& solid : solids) {
    if (joined(solid, checked_bounds(solid), Doubles::undouble).open.empty()) {
      add(solid);
    } else {
      pieces.push_back(solid);
    }
  }
  if (!pieces.empty()) add(side_by_side(pieces));
  return walls;
}

/// Throws NotClosed.
Mended mend_several(std::span<const Mesh> solids, std::span<const Mesh> negatives, Role role) {
  Repairs repairs;
  const std::vector<Mesh> added = walls_of(solids, role, repairs);
  const std::vector<Mesh> removed =
      walls_of(negatives, role == Role::container ? Role::part : Role::container, repairs);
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
    for (const Mesh& hollow : removed) append_apart(hollow, all);
    orient_outward(all);
  } else if (removed.empty()) {
    repairs.has_overlap = true;
  } else {
    throw InputError("its negative parts cannot be subtracted from it");
  }
  return {std::move(all), repairs};
}

}  // namespace

MendedMesh mend(const Mesh& mesh, Role role) {
  Mended mended = mend_one(mesh, role);
  if (!mended.opening && !mended.mesh.barriers.empty()) {
    mended.repairs.in_air = area_in_air(mesh, mesh.triangles, mended.mesh) / mesh_area(mesh);
  }
  return result_of(mended, role);
}

MendedMesh mend(std::span<const Mesh> solids, std::span<const Mesh> negatives, Role role) {
  if (solids.empty()) throw InputError("it has no faces");
  if (solids.size() == 1 && negatives.empty()) return mend(solids[0], role);
  try {
    return result_of(mend_several(solids, negatives, role), role);
  } catch (const NotClosed&) {
    if (!negatives.empty()) throw;
    return mend(side_by_side(solids), role);
  }
}

Mesh closed_mesh(const Mesh& mesh) { return compacted(mend_one(mesh, Role::container).mesh); }

bool is_closed(const Mesh& mesh) { return MeshEdges(mesh).open().empty(); }

}  // namespace orbpack
