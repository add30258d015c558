#include "containers/mesh/stitch.h"

#include <map>

#include "containers/wall/extent_tree.h"

namespace orbpack {
namespace {

/// For an edge, by its lower and its higher vertex, the vertices on it in that order.
using Junctions = std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<std::uint32_t>>;

/// Raises `deviation` to the distance of the farthest from its edge.
Junctions find_junctions(const Mesh& mesh, const std::vector<Side>& open, double distance,
                         double& deviation) {
  std::vector<std::uint32_t> ends;
  for (const Side& side : open) ends.insert(ends.end(), {side.low, side.high});
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  std::vector<Extent> extents(ends.size());
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Vec3& point = mesh.vertices[ends[i]];
    extents[i].box = {point.array() - distance, point.array() + distance};
  }
  const ExtentTree tree(extents);

  Junctions junctions;
  std::vector<std::pair<double, std::uint32_t>> found;
  for (const Side& side : open) {
    const Vec3& from = mesh.vertices[side.low];
    const Vec3 along = mesh.vertices[side.high] - from;
    const Vec3 inverse = reciprocal(along);
    const Bounds box = Bounds(from).extend(mesh.vertices[side.high]);
    found.clear();
    tree.search(
        [&](const Extent& near) {
          return near.box.intersects(box) && meets(near.box, from, inverse);
        },
        [&](std::uint32_t i) {
          const Vec3 offset = mesh.vertices[ends[i]] - from;
          const double share = offset.dot(along) / along.squaredNorm();
          const double off = (offset - share * along).norm();
          if (ends[i] == side.high || share <= 0 || share >= 1 || off > distance) return;
          found.emplace_back(share, ends[i]);
          deviation = std::max(deviation, off);
        });
    std::ranges::sort(found);
    for (const auto& [share, vertex] : found) junctions[{side.low, side.high}].push_back(vertex);
  }
  return junctions;
}

/// Adds the parts of a triangle. Each `unsplit` side that has junctions becomes a fan about the
/// opposite corner.
void add_split(const Facet& triangle, std::array<bool, 3> unsplit, const Junctions& junctions,
               std::vector<Facet>& parts) {
  for (int k = 0; k < 3; ++k) {
    const std::uint32_t from = triangle[k];
    const std::uint32_t to = triangle[(k + 1) % 3];
    const auto found = unsplit[k] ? junctions.find(std::minmax(from, to)) : junctions.end();
    if (found == junctions.end()) continue;
    std::vector<std::uint32_t> path = found->second;
    if (from > to) std::ranges::reverse(path);
    path.insert(path.begin(), from);
    path.push_back(to);
    for (std::size_t i = 1; i < path.size(); ++i) {
      add_split(
          {path[i - 1], path[i], triangle[(k + 2) % 3]},
          {false, i + 1 == path.size() && unsplit[(k + 1) % 3], i == 1 && unsplit[(k + 2) % 3]},
          junctions, parts);
    }
    return;
  }
  if (!is_degenerate(triangle)) parts.push_back(triangle);
}

}  // namespace

std::size_t stitch(Mesh& mesh, const std::vector<Side>& open, double distance) {
  double deviation = 0;
  const Junctions junctions = find_junctions(mesh, open, distance, deviation);
  if (junctions.empty()) return 0;
  mesh.deviation += deviation;
  for (const Facet& triangle : std::exchange(mesh.triangles, {})) {
    add_split(triangle, {true, true, true}, junctions, mesh.triangles);
  }
  std::size_t splits = 0;
  for (const auto& [edge, vertices] : junctions) splits += vertices.size();
  return splits;
}

}  // namespace orbpack
