#include "containers/mesh/holes.h"

#include <algorithm>
#include <queue>
#include <unordered_map>

#include "containers/mesh/ear_clipping.h"
#include "containers/mesh/guard.h"
#include "containers/mesh/lid.h"
#include "containers/mesh/triangle.h"
#include "orbpack/measures.h"

namespace orbpack {
namespace {

// A hole is small by these shares of the area of its piece. The top of a box or of a silo is not.
constexpr double small_hole = 0.03;
constexpr double small_triangle = 0.15;  ///< One triangle is missing, of perhaps only a dozen.
constexpr double all_small_holes = 0.25;
/// Nor is the end of a long pipe, by this share of the least side of the box around the piece.
constexpr double small_in_section = 0.25;

/// Takes the open edges apart into rims. Where several meet, the shortest is the likeliest.
class RimFinder {
 public:
  RimFinder(const Mesh& mesh, Rims rims) : mesh_(mesh) {
    MeshEdges(mesh).each([&](MeshEdge edge) {
      if (edge.size() % 2 == 0 || (edge.size() > 1 && rims == Rims::free)) return;
      if (edge.size() == 1) starts_.push_back(sides_.size());
      for (const auto vertex : {edge[0].low, edge[0].high}) at_[vertex].push_back(sides_.size());
      sides_.push_back(edge[0]);
    });
    used_.resize(sides_.size());
  }

  std::vector<Rim> all() && {
    std::vector<Rim> rims;
    for (const std::uint32_t start : starts_) {
      if (used_[start]) continue;
      used_[start] = true;
      const auto arrivals = search(sides_[start].low, sides_[start].high);
      if (!arrivals.contains(sides_[start].high)) continue;
      Rim& rim = rims.emplace_back(Rim{{sides_[start].high}, {sides_[start]}});
      while (rim.vertices.back() != sides_[start].low) {
        const std::uint32_t edge = arrivals.at(rim.vertices.back());
        used_[edge] = true;
        rim.sides.push_back(sides_[edge]);
        rim.vertices.push_back(across(edge, rim.vertices.back()));
      }
    }
    return rims;
  }

 private:
  std::uint32_t across(std::uint32_t edge, std::uint32_t from) const {
    return sides_[edge].low ^ sides_[edge].high ^ from;
  }

  /// Dijkstra's search over the unused edges: by which of them each vertex is first reached.
  std::unordered_map<std::uint32_t, std::uint32_t> search(std::uint32_t from,
                                                          std::uint32_t to) const {
    using Step = std::tuple<double, std::uint32_t, std::uint32_t>;
    std::priority_queue<Step, std::vector<Step>, std::greater<>> steps;
    std::unordered_map<std::uint32_t, std::uint32_t> arrivals;
    for (steps.emplace(0, from, 0); !steps.empty() && !arrivals.contains(to);) {
      const auto [length, vertex, by] = steps.top();
      steps.pop();
      if (!arrivals.emplace(vertex, by).second) continue;
      for (const std::uint32_t edge : at_.at(vertex)) {
        if (used_[edge]) continue;
        const std::uint32_t next = across(edge, vertex);
        steps.emplace(length + (mesh_.vertices[next] - mesh_.vertices[vertex]).norm(), next, edge);
      }
    }
    return arrivals;
  }

  const Mesh& mesh_;
  std::vector<Side> sides_;
  std::vector<bool> used_;
  std::vector<std::uint32_t> starts_;  ///< A hole has at least one free edge.
  std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> at_;
};

/// The parts of a mesh that hang together, if only by vertices.
struct Pieces {
  explicit Pieces(const Mesh& mesh)
      : of_vertex(pieces_of_vertices(mesh)),
        areas(std::ranges::max(of_vertex) + 1),
        boxes(areas.size()) {
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
      areas[of_vertex[mesh.triangles[t][0]]] += Triangle(mesh, t).area();
      boxes[of_vertex[mesh.triangles[t][0]]].extend(Triangle(mesh, t).box());
    }
  }

  double largest_lid(const Rim& rim) const {
    const std::uint32_t piece = of_vertex[rim.vertices[0]];
    if (rim.vertices.size() == 3) return small_triangle * areas[piece];
    const Vec3 sizes = boxes[piece].sizes();
    return std::min(small_hole * areas[piece], small_in_section * sizes.prod() / sizes.maxCoeff());
  }

  std::vector<std::uint32_t> of_vertex;
  std::vector<double> areas;
  std::vector<Bounds> boxes;
};

struct Cover {
  const Rim& rim;
  std::vector<Facet> lid;
  double area = 0;
};

}  // namespace

std::size_t cover_holes(Mesh& mesh, Rims rims) {
  const std::vector<Rim> found = RimFinder(mesh, rims).all();
  if (found.empty()) return 0;
  const Pieces pieces(mesh);
  std::vector<Cover> covers;
  std::vector<double> covered(pieces.areas.size());
  for (const Rim& rim : found) {
    const double spanned = area_vector(points_at(mesh.vertices, rim.vertices)).norm();
    if (spanned > pieces.largest_lid(rim)) continue;
    Cover cover{rim, least_lid(mesh, rim.vertices)};
    for (const Facet& triangle : cover.lid) cover.area += Triangle(mesh, triangle).area();
    if (cover.area > pieces.largest_lid(rim)) continue;
    covered[pieces.of_vertex[rim.vertices[0]]] += cover.area;
    covers.push_back(std::move(cover));
  }
  const double size = mesh_bounds(mesh).sizes().maxCoeff();
  std::size_t count = 0;
  for (const Cover& cover : covers) {
    const std::uint32_t piece = pieces.of_vertex[cover.rim.vertices[0]];
    if (covered[piece] > all_small_holes * pieces.areas[piece]) continue;
    guard_lid(mesh, cover.rim, cover.lid, size);
    append(mesh.triangles, cover.lid);
    ++count;
  }
  return count;
}

}  // namespace orbpack
