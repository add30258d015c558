// No topology is kept while triangles are cut, so rounding cannot break any. Each part is judged on
// its own, by a line through it, and the parts that stay are then mended like any rough mesh.

#include "containers/mesh/exposed.h"

#include <numeric>

#include "containers/mesh/connections.h"
#include "containers/mesh/cuts.h"

namespace orbpack {
namespace {

/// Faces this near, as a share of the longest side, touch: it is the rounding of a file's numbers.
constexpr double flush_distance = 1e-6;
/// A smaller share of an area is the slivers that this rounding leaves.
constexpr double sliver_share = 1e-5;

/// The smallest sets of sheets that are closed on their own: a closed sheet, or else all the other
/// sheets of one shell.
struct Hulls {
  Hulls(const Mesh& mesh, const Connections& connections) {
    DisjointSets sets(mesh.triangles.size());
    connections.edges.each([&](MeshEdge edge) {
      const Side* last = nullptr;
      for (const Side& side : edge) {
        if (edge.size() > 2 && connections.sheet_of(side.triangle).closed) continue;
        if (last != nullptr) sets.join(side.triangle, last->triangle);
        last = &side;
      }
    });
    of = {sets, mesh.triangles.size()};
    volumes.resize(of.count);
    for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
      if (!connections.sheet_of(t).closed) continue;
      volumes[of[t]] += Triangle(mesh, t).volume_from(mesh.vertices[0]);
    }
  }

  /// A single sheet is turned alike, so where it cuts through itself it holds a point twice.
  bool holds(std::uint32_t hull, int winding) const {
    return volumes[hull] == 0 ? winding % 2 != 0 : winding * volumes[hull] > 0;
  }

  Grouping of;
  std::vector<double> volumes;  ///< Signed; 0 for a hull of several sheets.
};

/// A part of the mesh that nothing cuts through: one shard, or many whole triangles.
struct Region {
  std::uint32_t triangle;  ///< On which it is judged.
  Shard shard;
  double area;
  /// The hulls that hold the space just before it, and just behind it.
  std::array<std::vector<std::uint32_t>, 2> holders = {};
  bool is_covered = false;  ///< An earlier triangle lies on it, and stands for both.
};

double area_of(const Shard& shard) {
  double area = 0;
  for (std::size_t k = 2; k < shard.size(); ++k) {
    area += (shard[k - 1] - shard[0]).cross(shard[k] - shard[0]).norm() / 2;
  }
  return area;
}

enum class Fate { outward, inward, buried, dropped };

class CutSurface {
 public:
  CutSurface(const Mesh& mesh, const ExtentTree& tree, std::map<std::uint32_t, Cuts> cuts,
             double tolerance)
      : mesh_(mesh),
        tree_(tree),
        cuts_(std::move(cuts)),
        connections_(mesh),
        hulls_(mesh, connections_) {
    gather_whole_triangles();
    for (const auto& [t, its_cuts] : cuts_) {
      region_of_[t] = regions_.size();
      for (Shard& shard : cut_up(Triangle(mesh, t), its_cuts, tolerance)) {
        const double area = area_of(shard);
        regions_.push_back({t, std::move(shard), area});
      }
    }
    for (Region& region : regions_) find_holders(region);
    find_depths();
  }

  std::optional<Mesh> exposed() const {
    std::vector<Fate> fates;
    double total = 0;
    double lost = 0;
    for (const Region& region : regions_) {
      fates.push_back(fate_of(region));
      total += region.area;
      if (fates.back() >= Fate::buried) lost += region.area;
    }
    if (lost <= sliver_share * total) return std::nullopt;

    Mesh result{mesh_.vertices, {}, mesh_.barriers, mesh_.deviation};
    for (std::uint32_t t = 0; t < mesh_.triangles.size(); ++t) {
      const std::size_t first = region_of_[t];
      if (first == no_region) continue;
      std::size_t end = first + 1;
      while (cuts_.contains(t) && end < regions_.size() && regions_[end].triangle == t) ++end;
      const auto own = std::span(fates).subspan(first, end - first);
      if (std::ranges::count(own, Fate::buried) > 0) result.barriers.push_back(mesh_.triangles[t]);
      if (std::ranges::count(own, own[0]) == std::ssize(own)) {
        add(mesh_.triangles[t], own[0], result);
      } else {
        for (std::size_t r = first; r < end; ++r) add(regions_[r].shard, fates[r], result);
      }
    }
    return result;
  }

 private:
  static constexpr std::size_t no_region = SIZE_MAX;

  void gather_whole_triangles() {
    const auto is_whole = [&](std::uint32_t t) {
      return !cuts_.contains(t) && !is_needle(Triangle(mesh_, t));
    };
    DisjointSets sets(mesh_.triangles.size());
    connections_.edges.each([&](MeshEdge edge) {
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
  bool wind(const Line& line, Region& region,
            std::map<std::uint32_t, std::array<int, 2>>& windings) const {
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
      if (!here) windings[hulls_.of[u]][0] += sense;
      windings[hulls_.of[u]][1] += sense;
    });
    return clear;
  }

  void find_holders(Region& region) const {
    constexpr int tries = 6;
    const Vec3 normal = Triangle(mesh_, region.triangle).normal().normalized();
    const Vec3 middle =
        std::accumulate(region.shard.begin(), region.shard.end(), Vec3(Vec3::Zero())) /
        double(region.shard.size());
    std::map<std::uint32_t, std::array<int, 2>> windings;
    for (int k = 1; k <= tries; ++k) {
      const Vec3 from = middle + 0.0137 * k * (region.shard[k % region.shard.size()] - middle);
      const Vec3 slant(std::sin(k), std::sin(2.3 * k), std::sin(4.1 * k));
      windings.clear();
      if (wind({from, (normal + 0.1 * slant).normalized()}, region, windings)) break;
    }
    for (const auto& [hull, winding] : windings) {
      for (const int side : {0, 1}) {
        if (hulls_.holds(hull, winding[side])) region.holders[side].push_back(hull);
      }
    }
  }

  /// A hull is one deeper than the deepest that it lies wholly within.
  void find_depths() {
    std::vector<std::map<std::uint32_t, double>> held(hulls_.of.count);
    std::vector<double> areas(hulls_.of.count);
    for (const Region& region : regions_) {
      std::vector<std::uint32_t> holders;
      std::ranges::set_union(region.holders[0], region.holders[1], std::back_inserter(holders));
      areas[hulls_.of[region.triangle]] += region.area;
      for (const std::uint32_t holder : holders)
        held[hulls_.of[region.triangle]][holder] += region.area;
    }
    std::vector<std::uint32_t> outer_first(held.size());
    for (std::uint32_t hull = 0; hull < held.size(); ++hull) {
      std::erase_if(held[hull], [&](const auto& by) {
        return by.first == hull || by.second < (1 - sliver_share) * areas[hull];
      });
      outer_first[hull] = hull;
    }
    std::ranges::stable_sort(outer_first, {},
                             [&](std::uint32_t hull) { return held[hull].size(); });
    depths_.resize(held.size());
    for (const std::uint32_t hull : outer_first) {
      for (const auto& [holder, area] : held[hull]) {
        // Two that hold each other are one body, stored twice.
        if (!held[holder].contains(hull))
          depths_[hull] = std::max(depths_[hull], depths_[holder] + 1);
      }
    }
  }

  bool is_material(const std::vector<std::uint32_t>& holders) const {
    int deepest = -1;
    for (const std::uint32_t hull : holders) deepest = std::max(deepest, depths_[hull]);
    return deepest % 2 == 0;
  }

  Fate fate_of(const Region& region) const {
    const bool before = is_material(region.holders[0]);
    const bool behind = is_material(region.holders[1]);
    if (region.is_covered || (!before && !behind)) return Fate::dropped;
    if (before && behind) return Fate::buried;
    return behind ? Fate::outward : Fate::inward;
  }

  static void add(const Facet& triangle, Fate fate, Mesh& to) {
    if (fate == Fate::outward) to.triangles.push_back(triangle);
    if (fate == Fate::inward) to.triangles.push_back({triangle[0], triangle[2], triangle[1]});
  }

  static void add(const Shard& shard, Fate fate, Mesh& to) {
    const std::uint32_t first = to.vertices.size();
    to.vertices.insert(to.vertices.end(), shard.begin(), shard.end());
    for (std::uint32_t k = 2; k < shard.size(); ++k) {
      add(Facet{first, first + k - 1, first + k}, fate, to);
    }
  }

  const Mesh& mesh_;
  const ExtentTree& tree_;
  std::map<std::uint32_t, Cuts> cuts_;
  Connections connections_;
  Hulls hulls_;
  std::vector<Region> regions_;
  std::vector<std::size_t> region_of_;  ///< For a triangle that is cut, the first of its shards.
  std::vector<int> depths_;
};

}  // namespace

std::optional<Mesh> exposed_wall(const Mesh& mesh) {
  const double tolerance = flush_distance * mesh_bounds(mesh).sizes().maxCoeff();
  const ExtentTree tree = triangle_tree(mesh, tolerance);
  std::map<std::uint32_t, Cuts> cuts = find_cuts(mesh, tree, tolerance);
  if (cuts.empty()) return std::nullopt;
  return CutSurface(mesh, tree, std::move(cuts), tolerance).exposed();
}

}  // namespace orbpack
