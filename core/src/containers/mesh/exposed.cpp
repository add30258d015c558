#include "containers/mesh/exposed.h"

#include "containers/mesh/cut_surface.h"
#include "containers/mesh/weld.h"

namespace orbpack {
namespace {

using Holders = CutSurface::Holders;

/// A hull is one deeper than the deepest that it lies wholly within.
std::vector<int> hull_depths(const CutSurface& surface, const Grouping& hulls, Err err) {
  std::vector<std::map<std::uint32_t, double>> held(hulls.count);
  std::vector<double> areas(hulls.count);
  for (const CutSurface::Region& region : surface.regions()) {
    const auto& [before, behind] = region.holders;
    Holders holders;
    if (err == Err::smaller) std::ranges::set_union(before, behind, std::back_inserter(holders));
    if (err == Err::larger)
      std::ranges::set_intersection(before, behind, std::back_inserter(holders));
    areas[hulls[region.triangle]] += region.area;
    for (const std::uint32_t holder : holders) held[hulls[region.triangle]][holder] += region.area;
  }
  std::vector<std::uint32_t> outer_first(held.size());
  for (std::uint32_t hull = 0; hull < held.size(); ++hull) {
    std::erase_if(held[hull], [&](const auto& by) {
      return by.first == hull || by.second < (1 - sliver_share) * areas[hull];
    });
    outer_first[hull] = hull;
  }
  std::ranges::stable_sort(outer_first, {}, [&](std::uint32_t hull) { return held[hull].size(); });
  std::vector<int> depths(held.size());
  for (const std::uint32_t hull : outer_first) {
    for (const auto& [holder, area] : held[hull]) {
      // Two that hold each other are one body, stored twice.
      if (!held[holder].contains(hull)) depths[hull] = std::max(depths[hull], depths[holder] + 1);
    }
  }
  return depths;
}

}  // namespace

std::optional<Mesh> exposed_wall(const Mesh& mesh, Err err) {
  CutSurface surface(mesh);
  if (!surface.has_cuts()) return std::nullopt;
  const Connections connections(mesh);
  const Grouping hulls = hulls_of(connections);
  std::vector<double> volumes(hulls.count);  // Of those that are a single patch.
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    if (connections.patch_of(t).closed) volumes[hulls[t]] = connections.patch_of(t).volume;
  }
  // A single patch is turned alike, so where it cuts through itself it holds a point twice.
  surface.divide(connections.edges, hulls, [&](std::uint32_t hull, int winding) {
    if (volumes[hull] == 0) return winding % 2 != 0;
    return err == Err::larger ? winding != 0 : winding * volumes[hull] > 0;
  });
  const std::vector<int> depths = hull_depths(surface, hulls, err);
  const auto is_material = [&](const Holders& holders) {
    int deepest = -1;
    for (const std::uint32_t hull : holders) deepest = std::max(deepest, depths[hull]);
    return deepest % 2 == 0;
  };
  return surface.wall(is_material, CutSurface::InAir::kept_clear);
}

std::optional<Mesh> exposed_wall(std::span<const Mesh> solids, std::span<const Mesh> negatives) {
  Mesh all;
  Grouping hulls;
  for (const auto meshes : {solids, negatives}) {
    for (const Mesh& mesh : meshes) {
      append_apart(mesh, all);
      hulls.groups.resize(all.triangles.size(), hulls.count++);
    }
  }
  CutSurface surface(all);
  surface.divide(MeshEdges(all), hulls,
                 [](std::uint32_t /*hull*/, int winding) { return winding > 0; });
  return surface.wall(
      [&](const Holders& holders) { return !holders.empty() && holders.back() < solids.size(); },
      CutSurface::InAir::dropped);
}

}  // namespace orbpack
