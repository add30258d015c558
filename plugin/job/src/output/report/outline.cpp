#include "output/report/outline.h"

#include <algorithm>
#include <map>

#include "output/report/svg.h"

namespace orbpack::report {
namespace {

// The cosine of 35°. Triangles of one smooth face meet at smaller angles.
constexpr double sharp = 0.82;
// A flat face that is seen edge on must not face the eye here and there, by rounding.
constexpr double edge_on = 1e-6;
// Steps shorter than this on the page, in millimetres, are merged.
constexpr double shortest_step = 0.05;

using Segments = std::multimap<std::uint32_t, std::uint32_t>;

/// Joins segments into lines. Where as many of them leave each vertex as reach it, all lines close.
std::string trace(Segments segments, const Mesh& mesh, const View& view) {
  std::string data;
  while (!segments.empty()) {
    Point pen = view.project(mesh.vertices[segments.begin()->first]);
    std::string line = "M" + coordinates(pen);
    bool drawn = false;
    for (auto next = segments.begin(); next != segments.end();) {
      const std::uint32_t vertex = next->second;
      segments.erase(next);
      next = segments.find(vertex);
      const Point point = view.project(mesh.vertices[vertex]);
      if ((point - pen).norm() < shortest_step) continue;
      line += " " + coordinates(point);
      pen = point;
      drawn = true;
    }
    if (drawn) data += line;
  }
  return data;
}

}  // namespace

Outliner::Outliner(const Mesh& mesh) : mesh_(mesh) {
  std::vector<Edge> sides;
  for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
    const auto [a, b, c] = mesh.triangles[i];
    const Vec3& corner = mesh.vertices[a];
    normals_.push_back((mesh.vertices[b] - corner).cross(mesh.vertices[c] - corner).normalized());
    sides.insert(sides.end(), {{a, b, i, i}, {b, c, i, i}, {c, a, i, i}});
  }

  const auto ends = [](const Edge& side) { return std::minmax(side.from, side.to); };
  std::ranges::sort(sides, {}, ends);
  for (std::size_t i = 0; i + 1 < sides.size(); ++i) {
    if (ends(sides[i]) != ends(sides[i + 1])) continue;
    edges_.push_back(sides[i]);
    edges_.back().right = sides[++i].left;
  }
}

Outline Outliner::outline(const View& view) const {
  const Vec3 eye = view.toward_eye();
  Segments contour;
  Segments near_edges;
  Segments far_edges;
  for (const Edge& edge : edges_) {
    const Vec3& left = normals_[edge.left];
    const Vec3& right = normals_[edge.right];
    const bool left_faces_eye = left.dot(eye) > edge_on;
    const bool right_faces_eye = right.dot(eye) > edge_on;
    if (left_faces_eye != right_faces_eye) {
      contour.insert(left_faces_eye ? std::pair(edge.from, edge.to)
                                    : std::pair(edge.to, edge.from));
    } else if (left.dot(right) < sharp && !left.isZero() && !right.isZero()) {
      (left_faces_eye ? near_edges : far_edges).emplace(edge.from, edge.to);
    }
  }
  return {trace(std::move(contour), mesh_, view), trace(std::move(near_edges), mesh_, view),
          trace(std::move(far_edges), mesh_, view)};
}

}  // namespace orbpack::report
