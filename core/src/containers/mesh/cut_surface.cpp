#include "containers/mesh/cut_surface.h"

#include <tbb/parallel_for_each.h>

#include <numeric>

namespace orbpack {
namespace {

/// Faces this near, as a share of the longest side, touch: it is the rounding of a file's numbers.
constexpr double flush_distance = 1e-6;

double area_of(const Shard& shard) {
  double area = 0;
  for (std::size_t k = 2; k < shard.size(); ++k) {
    area += (shard[k - 1] - shard[0]).cross(shard[k] - shard[0]).norm() / 2;
  }
  return area;
}

enum class Fate { outward, inward, barrier, dropped };

void add_wall(const Facet& triangle, Fate fate, Mesh& to) {
  if (fate == Fate::outward) to.triangles.push_back(triangle);
  if (fate == Fate::inward) to.triangles.push_back({triangle[0], triangle[2], triangle[1]});
}

void add_wall(const Shard& shard, Fate fate, Mesh& to) {
  const std::uint32_t first = to.vertices.size();
  to.vertices.insert(to.vertices.end(), shard.begin(), shard.end());
  for (std::uint32_t k = 2; k < shard.size(); ++k) {
    add_wall(Facet{first, first + k - 1, first + k}, fate, to);
  }
}

}  // namespace

CutSurface::CutSurface(const Mesh& mesh)
    : mesh_(mesh),
      tolerance_(flush_distance * mesh_bounds(mesh).sizes().maxCoeff()),
      tree_(triangle_tree(mesh, tolerance_)),
      cuts_(find_cuts(mesh, tree_, tolerance_)) {}

void CutSurface::divide(const MeshEdges& edges, const Grouping& hulls, const Holds& holds) {
  gather_whole_triangles(edges);
  for (const auto& [t, cuts] : cuts_) {
    region_of_[t] = regions_.size();
    for (Shard& shard : cut_up(Triangle(mesh_, t), cuts, tolerance_)) {
      const double area = area_of(shard);
      regions_.push_back({t, std::move(shard), area});
    }
  }
  tbb::parallel_for_each(regions_, [&](Region& region) { find_holders(region, hulls, holds); });
}

std::optional<Mesh> CutSurface::wall(const std::function<bool(const Holders&)>& is_material,
                                     InAir in_air) const {
  const auto fate_of = [&](const Region& region) {
    if (region.is_covered) return Fate::dropped;
    const bool before = is_material(region.holders[0]);
    const bool behind = is_material(region.holders[1]);
    if (before != behind) return behind ? Fate::outward : Fate::inward;
    return behind || in_air == InAir::kept_clear ? Fate::barrier : Fate::dropped;
  };
  std::vector<Fate> fates;
  double total = 0;
  double lost = 0;
  for (const Region& region : regions_) {
    fates.push_back(fate_of(region));
    total += region.area;
    if (fates.back() >= Fate::barrier) lost += region.area;
  }
  if (lost <= sliver_share * total) return std::nullopt;

  Mesh result{mesh_.vertices, {}, mesh_.barriers, mesh_.deviation};
  for (std::uint32_t t = 0; t < mesh_.triangles.size(); ++t) {
    const std::size_t first = region_of_[t];
    if (first == no_region) continue;
    std::size_t end = first + 1;
    while (cuts_.contains(t) && end < regions_.size() && regions_[end].triangle == t) ++end;
    const auto own = std::span(fates).subspan(first, end - first);
    if (std::ranges::count(own, Fate::barrier) > 0) result.barriers.push_back(mesh_.triangles[t]);
    if (std::ranges::count(own, own[0]) == std::ssize(own)) {
      add_wall(mesh_.triangles[t], own[0], result);
    } else {
      for (std::size_t r = first; r < end; ++r) add_wall(regions_[r].shard, fates[r], result);
    }
  }
  return result;
}

void CutSurface::gather_whole_triangles(const MeshEdges& edges) {
  const auto is_whole = [&](std::uint32_t t) {
    return !cuts_.contains(t) && !is_needle(Triangle(mesh_, t));
  };
  DisjointSets sets(mesh_.triangles.size());
  edges.each([&](MeshEdge edge) {
    if (edge.size() != 2 || !is_whole(edge[0].triangle) || !is_whole(edge[1].triangle)) return;
    sets.join(edge[0].triangle, edge[1].triangle);
  });
  region_of_.assign(mesh_.triangles.size(), no_region);
  for (std::uint32_t t = 0; t < mesh_.triangles.size(); ++t) {
    if (!is_whole(t)) continue;
    std::size_t& number = region_of_[sets.root(t).to];
    if (number == no_region) {
      number = regions_.size();
      regions_.push_back({t, {}, 0});
    }
    region_of_[t] = number;
    Region& region = regions_[number];
    const Triangle triangle(mesh_, t);
    region.area += triangle.area();
    if (triangle.area() < Triangle(mesh_, region.triangle).area()) continue;
    region.triangle = t;
    region.shard = {triangle.a, triangle.b, triangle.c};
  }
}

/// How often each hull winds about the two sides of a region. False if the line grazes an edge.
bool CutSurface::wind(const Line& line, const Grouping& hulls, Region& region,
                      Windings& windings) const {
  const auto cuts = cuts_.find(region.triangle);
  bool clear = true;
  region.is_covered = false;
  tree_.along(line, [&](std::uint32_t u) {
    const Triangle triangle(mesh_, u);
    const auto crossing = triangle.crossing(line);
    if (!crossing) return;
    const bool here = u == region.triangle ||
                      (cuts != cuts_.end() && std::ranges::count(cuts->second.flush, u) > 0);
    if (!here && crossing->t <= 0) return;
    clear &= crossing->clear;
    region.is_covered |= here && u < region.triangle;
    const int sense = triangle.normal().dot(line.direction) > 0 ? 1 : -1;
    if (!here) windings[hulls[u]][0] += sense;
    windings[hulls[u]][1] += sense;
  });
  return clear;
}

void CutSurface::find_holders(Region& region, const Grouping& hulls, const Holds& holds) const {
  constexpr int tries = 6;
  const Vec3 normal = Triangle(mesh_, region.triangle).normal().normalized();
  const Vec3 middle =
      std::accumulate(region.shard.begin(), region.shard.end(), Vec3(Vec3::Zero())) /
      double(region.shard.size());
  Windings windings;
  for (int k = 1; k <= tries; ++k) {
    const Vec3 from = middle + 0.0137 * k * (region.shard[k % region.shard.size()] - middle);
    const Vec3 slant(std::sin(k), std::sin(2.3 * k), std::sin(4.1 * k));
    windings.clear();
    if (wind({from, (normal + 0.1 * slant).normalized()}, hulls, region, windings)) break;
  }
  for (const auto& [hull, winding] : windings) {
    for (const int side : {0, 1}) {
      if (holds(hull, winding[side])) region.holders[side].push_back(hull);
    }
  }
}

}  // namespace orbpack
