#include "containers/mesh/doubles.h"

#include <algorithm>
#include <map>
#include <set>

#include "containers/mesh/connections.h"

namespace orbpack {
namespace {

/// Keeps the first of each set of doubles, and returns how often each triangle was stored.
std::vector<std::uint32_t> keep_firsts(Mesh& mesh) {
  std::vector<std::uint32_t> counts(mesh.triangles.size(), 1);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> by_apex;
  MeshEdges(mesh).each([&](MeshEdge edge) {
    by_apex.clear();
    for (const Side& side : edge) {  // Each triangle is seen from its two lowest vertices.
      if (side.apex(mesh) > side.high) by_apex.emplace_back(side.apex(mesh), side.triangle);
    }
    std::ranges::sort(by_apex);
    for (std::size_t i = by_apex.size(); i-- > 1;) {
      if (by_apex[i].first != by_apex[i - 1].first) continue;
      counts[by_apex[i - 1].second] += std::exchange(counts[by_apex[i].second], 0);
    }
  });
  extract_triangles(mesh, [&](std::uint32_t t) { return counts[t] == 0; });
  std::erase(counts, 0);
  return counts;
}

std::vector<std::uint32_t> least_by_group(const std::vector<std::uint32_t>& counts,
                                          const Grouping& grouping) {
  std::vector<std::uint32_t> least(grouping.count, UINT32_MAX);
  for (std::size_t t = 0; t < counts.size(); ++t) {
    least[grouping[t]] = std::min(least[grouping[t]], counts[t]);
  }
  return least;
}

}  // namespace

Undoubled undouble(Mesh& mesh) {
  const std::size_t stored = mesh.triangles.size();
  const std::vector<std::uint32_t> counts = keep_firsts(mesh);
  if (counts.size() == stored) return {};
  const Connections connections(mesh);
  const std::vector<std::uint32_t> of_patch = least_by_group(counts, connections.patches);
  const std::vector<std::uint32_t> of_shell = least_by_group(counts, connections.shells);
  Undoubled result;
  result.shared = extract_triangles(mesh, [&](std::uint32_t t) {
    const Connections::Patch& patch = connections.patch_of(t);
    return !patch.closed && !patch.frayed() &&
           of_patch[connections.patches[t]] == 2 * of_shell[connections.shells[t]];
  });
  result.copies = stored - counts.size() - result.shared.size();
  return result;
}

std::vector<Facet> cancel_doubles(Mesh& mesh) {
  const std::vector<std::uint32_t> counts = keep_firsts(mesh);
  return extract_triangles(mesh, [&](std::uint32_t t) { return counts[t] % 2 == 0; });
}

std::optional<Mesh> bodies_in_order(const Mesh& mesh) {
  Mesh apart{mesh.vertices, {}, mesh.barriers, mesh.deviation};
  std::set<std::pair<std::uint32_t, std::uint32_t>> open;
  std::map<std::uint32_t, std::uint32_t> own;  // The body's copy of each vertex.
  for (Facet triangle : mesh.triangles) {
    for (int k = 0; k < 3; ++k) {
      const auto [edge, is_new] = open.insert(std::minmax(triangle[k], triangle[(k + 1) % 3]));
      if (!is_new) open.erase(edge);
    }
    for (std::uint32_t& v : triangle) {
      const auto [copy, is_new] = own.try_emplace(v, apart.vertices.size());
      if (is_new) apart.vertices.push_back(mesh.vertices[v]);
      v = copy->second;
    }
    apart.triangles.push_back(triangle);
    if (open.empty()) own.clear();
  }
  const std::size_t stored = apart.triangles.size();
  if (!open.empty() || keep_firsts(apart).size() < stored) return std::nullopt;
  return apart;
}

}  // namespace orbpack
