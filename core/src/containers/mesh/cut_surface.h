#pragma once

#include <functional>

#include "containers/mesh/connections.h"
#include "containers/mesh/cuts.h"

namespace orbpack {

/// A smaller share of an area is the slivers that the rounding of a file's numbers leaves.
inline constexpr double sliver_share = 1e-5;

/// Closed surfaces, cut along each other into regions that know what lies on their two sides.
///
/// No topology is kept while triangles are cut, so rounding cannot break any. Each region is judged
/// on its own, by a line through it, and those that stay are then mended like any rough mesh.
class CutSurface {
 public:
  /// The numbers of the hulls that hold a point, in order.
  using Holders = std::vector<std::uint32_t>;
  /// Whether a hull holds a point that it winds about so often.
  using Holds = std::function<bool(std::uint32_t hull, int winding)>;

  /// A part of the mesh that nothing cuts through: one shard, or many whole triangles.
  struct Region {
    std::uint32_t triangle;  ///< On which it is judged.
    Shard shard;
    double area;
    std::array<Holders, 2> holders = {};  ///< Just before it, and just behind it.
    bool is_covered = false;              ///< An earlier triangle lies on it, and stands for both.
  };

  /// The mesh must outlive this.
  explicit CutSurface(const Mesh& mesh);

  bool has_cuts() const { return !cuts_.empty(); }

  /// Finds the regions, and their holders among the closed `hulls` of the triangles.
  void divide(const MeshEdges& edges, const Grouping& hulls, const Holds& holds);
  const std::vector<Region>& regions() const { return regions_; }

  /// What becomes of a triangle that has material on neither side.
  enum class InAir { kept_clear, dropped };
  /// The regions with material on one side only. They face outward, but are neither welded nor free
  /// of T-junctions. Triangles that pass through material become barriers. Nothing if all of the
  /// mesh is such wall.
  std::optional<Mesh> wall(const std::function<bool(const Holders&)>& is_material,
                           InAir in_air) const;

 private:
  using Windings = std::map<std::uint32_t, std::array<int, 2>>;
  static constexpr std::size_t no_region = SIZE_MAX;

  void gather_whole_triangles(const MeshEdges& edges);
  bool wind(const Line& line, const Grouping& hulls, Region& region, Windings& windings) const;
  void find_holders(Region& region, const Grouping& hulls, const Holds& holds) const;

  const Mesh& mesh_;
  double tolerance_;
  ExtentTree tree_;
  std::map<std::uint32_t, Cuts> cuts_;
  std::vector<Region> regions_;
  std::vector<std::size_t> region_of_;  ///< For a triangle that is cut, the first of its shards.
};

}  // namespace orbpack
