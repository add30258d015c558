// Regions are split where they meet, so that crossings are exact and shared arcs get the same
// chords. Then they are clipped as polygons, and the chords that are left get their arcs back.

#include <algorithm>

#include "orbpack/regions.h"
#include "profiles/box_tree.h"
#include "profiles/clipping.h"
#include "profiles/noding.h"

namespace orbpack {
namespace planar {
namespace {

/// Shares of the operands' size. Points are the same within the first, which covers the noise of
/// CAD files. Curves that pass within the second without meeting may be taken to cross.
constexpr double snap_share = 1e-8;
constexpr double chord_share = 1e-6;
/// Of the greatest coordinate: well above the step of the polygons' grid.
constexpr double rounding_share = 1e-13;

/// Edges as polylines, and the way back.
class Flattening {
 public:
  Flattening(std::vector<Segment> edges, double tolerance, double rounding)
      : edges_(std::move(edges)), tree_(edges_, &Segment::bounds), rounding_(rounding) {
    for (const auto& [from, to, bulge] : edges_) {
      // Two chords or more tell an arc from a line with the same ends.
      const double half_rise = std::abs(bulge) * (to - from).norm() / 4;
      const double chord_error = std::min(tolerance, std::max(half_rise, rounding));
      polylines_.push_back(polygon_of({{from, bulge}, {to}}, chord_error));
    }
  }

  Polygon polygon(const std::vector<NodedRegions::Step>& steps) const {
    Polygon corners;
    for (const NodedRegions::Step& step : steps) {
      const Polygon& points = polylines_[step.edge];
      if (step.backward) {
        corners.insert(corners.end(), points.rbegin(), points.rend() - 1);
      } else {
        corners.insert(corners.end(), points.begin(), points.end() - 1);
      }
    }
    return corners;
  }

  Loop loop(const Polygon& polygon) const {
    Loop vertices;
    for (std::size_t k = 0; k < polygon.size();) {
      const auto corner = [&](std::size_t j) -> const Vec2& { return polygon[j % polygon.size()]; };
      const Vec2& start = corner(k++);
      vertices.push_back({start});
      const std::optional<std::size_t> edge = arc_of(start, corner(k));
      if (!edge) continue;
      while (k < polygon.size() && is_chord(*edge, corner(k), corner(k + 1))) ++k;
      const Segment& arc = edges_[*edge];
      const double share = arc.nearest(corner(k)) - arc.nearest(start);
      vertices.back().bulge = std::tan(share * arc.sweep() / 4);
    }
    return vertices;
  }

 private:
  /// Whether the side from a to b lies on one of an arc's chords.
  bool is_chord(std::size_t edge, const Vec2& a, const Vec2& b) const {
    if (!edges_[edge].is_arc()) return false;
    const Polygon& points = polylines_[edge];
    const std::size_t chords = points.size() - 1;
    const auto k = std::min<std::size_t>(edges_[edge].nearest((a + b) / 2) * chords, chords - 1);
    const Segment chord{points[k], points[k + 1]};
    return std::max(chord.distance(a), chord.distance(b)) <= rounding_;
  }

  std::optional<std::size_t> arc_of(const Vec2& a, const Vec2& b) const {
    std::optional<std::size_t> found;
    tree_.meeting(grown(Bounds2(a), rounding_), [&](std::size_t edge) {
      if (is_chord(edge, a, b)) found = edge;
    });
    return found;
  }

  std::vector<Segment> edges_;
  BoxTree tree_;
  double rounding_;
  Polygons polylines_;
};

/// Without its slivers. It is empty if its outline is one.
Region region_with_arcs(const Polygons& piece, const Flattening& flattening, double exact,
                        double snap) {
  Region region;
  for (const Polygon& polygon : piece) {
    // The pieces of an arc are joined first, or a short one might go to the line beside it.
    Loop loop = simplified(simplified(flattening.loop(polygon), exact), snap);
    const double sense = region.empty() ? 1 : -1;
    if (sense * area_of(loop) > snap * length_of({loop})) region.push_back(std::move(loop));
    if (region.empty()) break;
  }
  return region;
}

}  // namespace
}  // namespace planar

std::vector<Region> clipped_within(const Region& first, Boolean operation, const Region& second,
                                   double noise) {
  const Bounds2 box = bounds_of(first).merged(bounds_of(second));
  if (box.isEmpty()) return {};
  const double size = box.sizes().maxCoeff();
  const double rounding = planar::rounding_share * (size + box.min().cwiseAbs().maxCoeff());
  const double exact = planar::snap_share * size + rounding;
  const double snap = std::max(exact, noise);

  auto [edges, loops, share_an_edge] = planar::noded(first, second, snap);
  const planar::Flattening flattening(std::move(edges), planar::chord_share * size, rounding);
  std::array<Polygons, 2> operands;
  for (const int k : {0, 1}) {
    for (const auto& steps : loops[k]) operands[k].push_back(flattening.polygon(steps));
  }
  std::vector<Region> pieces;
  for (const Polygons& piece : clipped(operands[0], operation, operands[1])) {
    Region region = planar::region_with_arcs(piece, flattening, exact, snap);
    if (!region.empty()) pieces.push_back(std::move(region));
  }
  // Clipper may leave a seam along an edge that it is given twice. In one operand that cancels.
  return share_an_edge ? clipped_within(planar::all_loops(pieces), Boolean::unite, {}, snap)
                       : pieces;
}

std::vector<Region> clipped(const Region& first, Boolean operation, const Region& second) {
  return clipped_within(first, operation, second, 0);
}

}  // namespace orbpack
