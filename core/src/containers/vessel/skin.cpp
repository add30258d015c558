#include "containers/vessel/skin.h"

#include <algorithm>
#include <tuple>

#include "containers/mesh/sides.h"
#include "orbpack/errors.h"

namespace orbpack::vessel {
namespace {

/// Single precision and six printed digits, as a share of the diagonal.
constexpr double file_rounding = 1e-6;

/// One face at an edge. Going around the edge, an ascending one has the air ahead of it.
struct Leaf {
  double angle;
  Index triangle;
  bool ascending;
  Index side;

  bool operator<(const Leaf& other) const {
    return std::tie(angle, triangle, ascending) <
           std::tie(other.angle, other.triangle, other.ascending);
  }
};

/// The faces at one edge, in their order around it.
void list_leaves(const Mesh& mesh, VesselWall wall, MeshEdge sides, std::vector<Leaf>& leaves) {
  leaves.clear();
  for (const Side& side : sides) {
    const auto [low, high, triangle, ascending] = side;
    double angle = 0;
    if (sides.size() > 2) {
      const Vec3 along = (mesh.vertices[high] - mesh.vertices[low]).normalized();
      const Vec3 zero = along.unitOrthogonal();
      const Vec3 out = mesh.vertices[side.apex(mesh)] - mesh.vertices[low];
      angle = std::atan2(out.dot(along.cross(zero)), out.dot(zero));
    }
    leaves.push_back({angle, triangle, ascending, 2 * triangle});
    if (wall == VesselWall::sheet)
      leaves.push_back({angle, triangle, !ascending, 2 * triangle + 1});
  }
  std::sort(leaves.begin(), leaves.end());
}

}  // namespace

Skin::Skin(const Mesh& mesh, VesselWall wall) {
  std::vector<Leaf> leaves;
  MeshEdges(mesh).each([&](MeshEdge edge) {
    list_leaves(mesh, wall, edge, leaves);
    // Two faces are neighbors if nothing but air lies between them.
    for (std::size_t k = 0, misses = 0; !leaves.empty();
         k = (k + 1) % std::max(leaves.size(), 1UL)) {
      const std::size_t ahead = (k + 1) % leaves.size();
      if (++misses > leaves.size()) throw InputError("its faces do not tell inside from outside");
      if (!leaves[k].ascending || leaves[ahead].ascending) continue;
      halves_.push_back({.from = edge[0].low, .side = leaves[k].side});
      halves_.push_back({.from = edge[0].high, .side = leaves[ahead].side});
      leaves.erase(leaves.begin() + std::ptrdiff_t(std::max(k, ahead)));
      leaves.erase(leaves.begin() + std::ptrdiff_t(std::min(k, ahead)));
      misses = 0;
    }
  });
  siblings_.resize(halves_.size() / 2, absent);
  link_faces(mesh);
  part_vertices(mesh);
  for (const Vec3& point : points_) bounds_.extend(point);
  tolerance_ = file_rounding * bounds_.sizes().norm();
}

void Skin::link_faces(const Mesh& mesh) {
  std::vector<std::array<Index, 3>> leaving(2 * mesh.triangles.size());
  const auto slot = [&](Index h, Index vertex) -> Index& {
    const auto& corners = mesh.triangles[side(h) / 2];
    return leaving[side(h)][std::ranges::find(corners, vertex) - corners.begin()];
  };
  for (Index h = 0; h < halves(); ++h) slot(h, from(h)) = h;
  for (Index h = 0; h < halves(); ++h) halves_[h].next = slot(h, to(h));
}

/// Gives each fan of faces a vertex of its own.
void Skin::part_vertices(const Mesh& mesh) {
  std::vector<bool> done(halves());
  for (Index first = 0; first < halves(); ++first) {
    if (done[first]) continue;
    points_.push_back(mesh.vertices[from(first)]);
    for (Index h = first; !done[h]; h = turn(h)) {
      done[h] = true;
      halves_[h].from = points_.size() - 1;
    }
  }
}

void Skin::split(Index h, const Vec3& point) {
  const Index middle = points_.size();
  const Index end = to(h);
  const Index rest = halves();
  const Index left = rest + 2;
  const Index right = rest + 4;
  const Index twin = h ^ 1;
  const std::array ours = {next(h), next(next(h))};
  const std::array theirs = {next(twin), next(next(twin))};
  points_.push_back(point);
  halves_.insert(halves_.end(), {{middle, ours[0], side(h)},
                                 {end, right, side(twin)},
                                 {middle, ours[1], side(h)},
                                 {from(ours[1]), rest, side(h)},
                                 {middle, theirs[1], side(twin)},
                                 {from(theirs[1]), twin, side(twin)}});
  halves_[h].next = left;
  halves_[ours[0]].next = left ^ 1;
  halves_[twin].from = middle;
  halves_[theirs[0]].next = right ^ 1;
  halves_[theirs[1]].next = rest ^ 1;
  siblings_.insert(siblings_.end(), {sibling(h), absent, absent});
  siblings_[h / 2] = rest;
}

}  // namespace orbpack::vessel
