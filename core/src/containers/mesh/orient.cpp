#include "containers/mesh/orient.h"

#include <map>

#include "containers/mesh/sides.h"
#include "containers/mesh/triangle.h"

namespace orbpack {
namespace {

/// Disjoint sets of triangles, each of which knows whether it is turned against its set's root.
class Sets {
 public:
  struct Link {
    std::uint32_t to;
    bool against;
  };

  explicit Sets(std::uint32_t count) : links_(count) {
    for (std::uint32_t i = 0; i < count; ++i) links_[i] = {i, false};
  }

  Link root(std::uint32_t i) {
    bool against = false;
    for (; links_[i].to != i; i = links_[i].to) {
      const Link above = links_[links_[i].to];
      links_[i] = {above.to, links_[i].against != above.against};  // Halves the path.
      against ^= links_[i].against;
    }
    return {i, against};
  }

  void join(std::uint32_t a, std::uint32_t b, bool against) {
    const Link from = root(a);
    const Link onto = root(b);
    if (from.to != onto.to) links_[from.to] = {onto.to, (from.against != onto.against) != against};
  }

 private:
  std::vector<Link> links_;
};

/// A shell hangs together by its edges. A sheet is a part of one that ends at the edges of more
/// than two triangles, where nothing says which way the next is turned.
struct Connections {
  explicit Connections(const Mesh& mesh)
      : shells(mesh.triangles.size()), sheets(mesh.triangles.size()) {
    const std::vector<Side> sides = sides_by_edge(mesh);
    for (std::size_t first = 0, end = 1; first < sides.size(); first = end++) {
      for (; end < sides.size() && sides[end].same_edge(sides[first]); ++end) {
        shells.join(sides[end].triangle, sides[first].triangle, false);
      }
      if (end - first != 2) continue;
      const Side& other = sides[first + 1];
      sheets.join(other.triangle, sides[first].triangle, other.ascending == sides[first].ascending);
    }
  }

  Sets shells;
  Sets sheets;
};

void flip(std::array<std::uint32_t, 3>& triangle) { std::swap(triangle[1], triangle[2]); }

/// For each sheet's root, whether its normals point into the material: whether a ray from its
/// largest triangle crosses its own shell, and the shells around that, an odd number of times.
std::map<std::uint32_t, bool> inward_sheets(const Mesh& mesh, Connections& connections) {
  const auto area = [&](std::uint32_t t) { return Triangle(mesh, t).normal().squaredNorm(); };
  std::map<std::uint32_t, std::uint32_t> largest;
  std::map<std::uint32_t, Bounds> shell_boxes;
  const auto shell_box = [&](std::uint32_t t) -> Bounds& {
    return shell_boxes[connections.shells.root(t).to];
  };
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    std::uint32_t& best = largest.try_emplace(connections.sheets.root(t).to, t).first->second;
    if (area(t) > area(best)) best = t;
    shell_box(t).extend(Triangle(mesh, t).box());
  }

  // A tree pays only for many rays.
  constexpr std::size_t few_sheets = 16;
  std::optional<ExtentTree> tree;
  if (largest.size() > few_sheets) {
    std::vector<Extent> extents(mesh.triangles.size());
    for (std::size_t t = 0; t < extents.size(); ++t) extents[t].box = Triangle(mesh, t).box();
    tree.emplace(extents);
  }

  std::map<std::uint32_t, bool> inward;
  for (const auto& entry : largest) {
    const std::uint32_t start = entry.second;
    const Triangle from(mesh, start);
    // Odd numbers keep the ray off the edges of a regular mesh.
    const Line ray(from.a + 0.3183 * (from.b - from.a) + 0.2718 * (from.c - from.a),
                   (from.normal().normalized() + Vec3(0.1414, 0.0577, 0.1732)).normalized());
    bool& odd = inward[entry.first];
    const auto count = [&](std::uint32_t t) {
      const auto crossing = Triangle(mesh, t).crossing(ray);
      odd ^= t != start && crossing && crossing->t > 0 && shell_box(t).contains(shell_box(start));
    };
    if (tree) tree->along(ray, count);
    for (std::uint32_t t = 0; !tree && t < mesh.triangles.size(); ++t) count(t);
  }
  return inward;
}

}  // namespace

void orient_outward(Mesh& mesh) {
  Connections connections(mesh);
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    if (connections.sheets.root(t).against) flip(mesh.triangles[t]);
  }
  const std::map<std::uint32_t, bool> inward = inward_sheets(mesh, connections);
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    if (inward.at(connections.sheets.root(t).to)) flip(mesh.triangles[t]);
  }
}

}  // namespace orbpack
