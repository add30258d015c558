#include <bit>
#include <numeric>

#include "containers/mesh/triangle.h"
#include "orbpack/errors.h"
#include "orbpack/wall/sheet.h"

namespace orbpack {
namespace {

/// An edge that bends by less, in radians, is flat: it is the noise of single precision.
constexpr double flat_angle = 1e-5;
/// A point that is locally nearest but for this angle is a contact. It covers the flat edges.
constexpr double mesh_contact_angle = 1e-4;

/// Its pieces are the triangles, then the barriers.
class MeshWall final : public Wall {
 public:
  explicit MeshWall(Mesh mesh) : mesh_(std::move(mesh)), first_barrier_(mesh_.triangles.size()) {
    append(mesh_.triangles, std::exchange(mesh_.barriers, {}));  // They have vertices of their own.
    list_fans();
    bound_normals();
    mark_ridges();
  }

  bool is_barrier(std::uint32_t piece) const override { return piece >= first_barrier_; }

  std::vector<Extent> extents() const override {
    std::vector<Extent> extents;
    extents.reserve(mesh_.triangles.size());
    for (std::uint32_t t = 0; t < mesh_.triangles.size(); ++t) {
      extents.push_back({Triangle(mesh_, t).box(), normals_near(t)});
    }
    return extents;
  }

  void approach(std::uint32_t piece, const Vec3& x, Nearest& nearest) const override {
    nearest.offer(x, Triangle(mesh_, piece).nearest(x).point);
  }

  double touch(std::uint32_t piece, const Touching& touching, Vec2& /*hint*/) const override {
    const Triangle triangle(mesh_, piece);
    const Triangle::Foot foot = triangle.nearest(touching.x);
    const Vec3 away = touching.x - foot.point;
    const double distance = away.norm();
    if (distance >= touching.reach) return distance - touching.reach;

    // `away` changes no faster than x, so its distance from where it must point is slack.
    const Vec3 normal = triangle.normal().normalized();
    double slack =
        normal.isZero() ? 0 : away.cross(normal).norm() - mesh_contact_angle * touching.reach;
    if (slack > 0 && has_ridge(piece, away.dot(normal) > 0 ? seen_from_front : seen_from_behind)) {
      const double by_cones = cone_slack(piece, away);
      const std::optional<double> by_foot =
          by_cones > slack / 2 ? by_cones : foot_slack(piece, foot, away);
      if (by_foot) return std::min(slack, std::max(by_cones, *by_foot));
      slack = 0;
    }
    if (slack <= 0) touching.add(foot.point, distance);
    return slack;
  }

  bool pierce(std::uint32_t piece, const Line& line, std::vector<Hit>& hits) const override {
    if (is_barrier(piece)) return true;
    const auto crossing = Triangle(mesh_, piece).crossing(line);
    if (crossing) hits.push_back({crossing->t, 0});
    return !crossing || crossing->clear;
  }

  bool winds() const override { return true; }

  Vec3 area(std::uint32_t piece) const override {
    return Triangle(mesh_, piece).normal() * (is_barrier(piece) ? 0 : 0.5);
  }

  double solid_angle(std::uint32_t piece, const Vec3& x) const override {
    return is_barrier(piece) ? 0 : Triangle(mesh_, piece).solid_angle(x);
  }

 private:
  // A ridge is an edge that bends away from the viewer. Only there, and at a ridge's ends, can the
  // nearest point be on a triangle's border. Both sides count, as a barrier has two.
  static constexpr std::uint8_t seen_from_front = 1;
  static constexpr std::uint8_t seen_from_behind = 2;

  std::span<const std::uint32_t> fan(std::uint32_t vertex) const {
    return {fans_.data() + fan_starts_[vertex], fans_.data() + fan_starts_[vertex + 1]};
  }

  Vec3 unit_normal(std::uint32_t t) const { return Triangle(mesh_, t).normal().normalized(); }

  void list_fans() {
    fan_starts_.resize(mesh_.vertices.size() + 1);
    for (const auto& triangle : mesh_.triangles) {
      for (const std::uint32_t v : triangle) ++fan_starts_[v];
    }
    std::inclusive_scan(fan_starts_.begin(), fan_starts_.end(), fan_starts_.begin());
    fans_.resize(fan_starts_.back());
    for (std::uint32_t t = 0; t < mesh_.triangles.size(); ++t) {
      for (const std::uint32_t v : mesh_.triangles[t]) fans_[--fan_starts_[v]] = t;
    }
  }

  void mark_ridges() {
    ridges_.resize(mesh_.vertices.size());
    MeshEdges(mesh_).each([&](MeshEdge edge) {
      const Side& side = edge[0];
      std::uint8_t seen = seen_from_front | seen_from_behind;
      if (edge.size() == 2 && edge[1].ascending != side.ascending) {
        const Vec3 along = (mesh_.vertices[side.high] - mesh_.vertices[side.low]).normalized();
        const Vec3 own = unit_normal(side.triangle);
        const Vec3 other = unit_normal(edge[1].triangle);
        const double bend = own.cross(other).dot(side.ascending ? along : Vec3(-along));
        if (own.dot(other) > 0 && bend <= flat_angle) seen ^= seen_from_front;
        if (own.dot(other) > 0 && bend >= -flat_angle) seen ^= seen_from_behind;
      } else {  // A barrier's rim, or where bodies touch: it may be nearest from anywhere.
        cones_[side.low] = cones_[side.high] = Cone();
      }
      ridges_[side.low] |= seen;
      ridges_[side.high] |= seen;
    });
  }

  /// A direction from which a vertex is locally nearest is a positive sum of its fan's normals.
  void bound_normals() {
    std::vector<Cone> normals;
    cones_.reserve(mesh_.vertices.size());
    for (std::uint32_t v = 0; v < mesh_.vertices.size(); ++v) {
      normals.clear();
      for (const std::uint32_t t : fan(v)) normals.push_back(Cone::along(unit_normal(t)));
      cones_.push_back(Cone::around(normals).widened(mesh_contact_angle, 1));
    }
  }

  Cone normals_near(std::uint32_t t) const {
    const auto [a, b, c] = mesh_.triangles[t];
    return Cone::around(std::array{cones_[a], cones_[b], cones_[c]});
  }

  bool has_ridge(std::uint32_t t, std::uint8_t seen) const {
    const auto [a, b, c] = mesh_.triangles[t];
    return ((ridges_[a] | ridges_[b] | ridges_[c]) & seen) != 0;
  }

  double cone_slack(std::uint32_t t, const Vec3& away) const {
    const auto [a, b, c] = mesh_.triangles[t];
    return std::min({cones_[a].distance(away), cones_[b].distance(away), cones_[c].distance(away)});
  }

  /// For a foot on an edge or a vertex: how far x must move before the foot leaves that, or before
  /// no neighbor there leads nearer to x. Nothing if none does now.
  std::optional<double> foot_slack(std::uint32_t t, const Triangle::Foot& foot,
                                   const Vec3& away) const {
    const std::uint32_t first = mesh_.triangles[t][std::min(std::countr_zero(foot.corners), 2)];
    const std::uint32_t last =
        mesh_.triangles[t][std::clamp<int>(std::bit_width(foot.corners), 1, 3) - 1];
    const auto lead = [&](std::uint32_t v) {
      return away.dot((mesh_.vertices[v] - mesh_.vertices[first]).normalized());
    };
    double stay = std::numeric_limits<double>::infinity();
    for (const std::uint32_t v : mesh_.triangles[t]) {
      if (first == last && v != first) stay = std::min(stay, -lead(v));
      if (first != last && (v == first || v == last)) {
        stay = std::min(stay, (mesh_.vertices[v] - foot.point).norm());
      }
    }
    const double rounding = 1e-9 * away.norm();
    double nearer = 0;
    for (const std::uint32_t neighbor : fan(fan(first).size() < fan(last).size() ? first : last)) {
      const auto& corners = mesh_.triangles[neighbor];
      if (std::ranges::count(corners, first) == 0 || std::ranges::count(corners, last) == 0)
        continue;
      for (const std::uint32_t v : corners) nearer = std::max(nearer, lead(v));
      if (nearer > std::max(stay, rounding)) break;
    }
    return nearer > rounding ? std::optional(std::min(stay, nearer)) : std::nullopt;
  }

  Mesh mesh_;
  std::uint32_t first_barrier_;
  std::vector<std::uint32_t> fans_, fan_starts_;  ///< The triangles around each vertex.
  std::vector<std::uint8_t> ridges_;              ///< How the ridges at each vertex are seen.
  std::vector<Cone> cones_;                       ///< The normals around each vertex.
};

}  // namespace

std::shared_ptr<const Container> make_sheet(const Mesh& mesh) {
  Mesh all{mesh.vertices, mesh.triangles};
  append(all.triangles, mesh.barriers);
  return make_sheet(std::make_unique<MeshWall>(std::move(all)),
                    {.kind = "mesh", .dimensions = {}, .deviation = mesh.deviation});
}

std::shared_ptr<const Container> make_mesh_container(const Mesh& triangles) {
  Mesh mesh = closed_mesh(triangles);
  const Bounds box = mesh_bounds(mesh);
  double volume = 0;
  Vec3 moment = Vec3::Zero();
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const Triangle triangle(mesh, t);
    const double tetrahedron = triangle.volume_from(box.center());
    volume += tetrahedron;
    moment += tetrahedron * (triangle.a + triangle.b + triangle.c - 3 * box.center()) / 4;
  }
  const double size = box.sizes().norm();
  if (!(volume > 1e-12 * std::pow(size, 3))) throw InputError("its faces enclose no volume");

  WallFacts facts{{}, volume, box.center() + moment / volume, 1e-10 * size};
  facts.doubt += 1e-14 * box.center().norm();
  facts.traits.kind = "mesh";
  facts.traits.deviation = mesh.deviation;
  // A ball faces more triangles the finer the mesh is, and the tree is deeper.
  facts.traits.query_cost = 150 + 50 * std::cbrt(double(mesh.triangles.size()));
  return make_wall_container(std::make_unique<MeshWall>(std::move(mesh)), facts);
}

}  // namespace orbpack
