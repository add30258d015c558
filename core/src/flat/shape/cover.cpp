// An approximate convex decomposition, after Lien and Amato (2006): the piece whose hull wastes
// most is cut through its deepest notch. The cuts go right across, and needless ones are undone.

#include "flat/shape/cover.h"

#include <algorithm>

#include "flat/shape/convex.h"

namespace orbpack::flat {
namespace {

/// The polygon with fewer corners, where edges were dropped by extending their neighbors. It keeps
/// no more than a ConvexPiece takes, and drops all that add less area than `trifle`.
Polygon with_few_corners(Polygon hull, double trifle) {
  const auto at = [&](std::size_t k) -> Vec2& { return hull[k % hull.size()]; };
  // Where the edges before and after the one from corner k meet.
  const auto apex = [&](std::size_t k) -> std::optional<Vec2> {
    const Vec2 before = at(k) - at(k + hull.size() - 1);
    const Vec2 after = at(k + 2) - at(k + 1);
    if (cross(before, after) <= 1e-6 * before.norm() * after.norm()) return std::nullopt;
    return at(k) + cross(at(k + 1) - at(k), after) / cross(before, after) * before;
  };
  const auto added = [&](std::size_t k) {
    const std::optional<Vec2> x = apex(k);
    return x ? std::abs(cross(*x - at(k), at(k + 1) - at(k))) / 2 : HUGE_VAL;
  };
  std::vector<double> costs;
  for (std::size_t k = 0; k < hull.size(); ++k) costs.push_back(added(k));
  while (hull.size() > 4) {
    const std::ptrdiff_t k = std::ranges::min_element(costs) - costs.begin();
    const std::optional<Vec2> x = apex(k);
    if (!x || (hull.size() <= ConvexPiece::most_corners && costs[k] > trifle)) break;
    at(k + 1) = *x;
    hull.erase(hull.begin() + k);
    costs.erase(costs.begin() + k);
    for (const std::size_t near : {k + hull.size() - 1, k + hull.size()}) {
      costs[near % hull.size()] = added(near);
    }
  }
  return hull;
}

/// The hull without the corners that only rounding has made, whose edges have no true direction.
Polygon clean_hull(const Polygon& points) {
  Polygon hull = convex_hull(points);
  const double noise = 1e-11 * bounds_of(Polygons{hull}).sizes().norm();
  for (std::size_t k = hull.size(); k-- > 0 && hull.size() > 3;) {
    const Vec2& before = hull[(k + hull.size() - 1) % hull.size()];
    const Vec2 chord = hull[(k + 1) % hull.size()] - before;
    if (cross(hull[k] - before, chord) <= noise * chord.norm()) {
      hull.erase(hull.begin() + static_cast<std::ptrdiff_t>(k));
    }
  }
  return hull;
}

/// A connected part of the region.
struct Patch {
  Patch(Polygons piece, const CoverLimits& limits)
      : polygons(std::move(piece)),
        hull(clean_hull(polygons[0])),
        hollow(area_of(hull) - area_of(polygons)),
        waste(hollow) {
    if (!limits.round) waste += area_of(with_few_corners(hull, 0)) - area_of(hull);
  }

  Polygons polygons;
  Polygon hull;
  double hollow;  ///< The area of its notches and holes.
  double waste;   ///< That, and what fewer corners add to its hull.
};

struct Line {
  Vec2 point, direction;
};

/// Through the corner that lies deepest in the hull: along either of its edges, and between them.
std::vector<Line> notch_cuts(const Patch& patch) {
  std::vector<Line> walls;
  for (const Segment& side : segments_of(polygon_loop(patch.hull))) {
    walls.push_back({side.from, (side.to - side.from).normalized()});
  }
  std::vector<Line> cuts;
  double deepest = -HUGE_VAL;  // Where the region is pinched, a notch reaches to the hull.
  for (const Polygon& polygon : patch.polygons) {
    for (std::size_t k = 0; k < polygon.size(); ++k) {
      const Vec2& x = polygon[k];
      const Vec2 in = x - polygon[(k + polygon.size() - 1) % polygon.size()];
      const Vec2 out = polygon[(k + 1) % polygon.size()] - x;
      if (cross(in, out) >= 0) continue;
      double depth = HUGE_VAL;
      for (auto wall = walls.begin(); wall != walls.end() && depth > deepest; ++wall) {
        depth = std::min(depth, cross(wall->direction, x - wall->point));
      }
      if (depth <= deepest) continue;
      deepest = depth;
      cuts = {{x, in.normalized()},
              {x, out.normalized()},
              {x, left_of(in.normalized() + out.normalized()).normalized()}};
    }
  }
  return cuts;
}

std::vector<Patch> cut_along(const Patch& patch, const Line& line, const CoverLimits& limits) {
  const double size = bounds_of(patch.polygons).sizes().norm();
  const Vec2 ahead = 2 * size * line.direction;
  // A hair off the edge that it follows, or a sliver of that could hold two pieces together.
  const Vec2 x = line.point - 1e-12 * left_of(ahead);
  const Polygons side{
      {x - ahead, x + ahead, x + ahead + left_of(ahead), x - ahead + left_of(ahead)}};
  std::vector<Patch> patches;
  for (const Boolean operation : {Boolean::intersect, Boolean::subtract}) {
    for (Polygons& piece : clipped(patch.polygons, operation, side)) {
      patches.emplace_back(std::move(piece), limits);
    }
  }
  return patches;
}

/// The best of these cuts that gives from two to `most` pieces, or nothing.
std::vector<Patch> best_split(const Patch& patch, const std::vector<Line>& cuts, std::size_t most,
                              const CoverLimits& limits) {
  std::vector<Patch> best;
  double least = HUGE_VAL;
  for (const Line& line : cuts) {
    std::vector<Patch> patches = cut_along(patch, line, limits);
    double cost = 0;
    for (const Patch& each : patches) cost += each.waste + limits.waste;
    if (patches.size() < 2 || patches.size() > most || cost >= least) continue;
    least = cost;
    best = std::move(patches);
  }
  return best;
}

/// Through a notch if that is where the waste is, and else through the middle.
std::vector<Patch> split(const Patch& patch, std::size_t most, const CoverLimits& limits) {
  if (2 * patch.hollow >= patch.waste) {
    std::vector<Patch> pieces = best_split(patch, notch_cuts(patch), most, limits);
    if (!pieces.empty()) return pieces;
  }
  const Vec2 center = bounds_of(patch.polygons).center();
  return best_split(patch, {{center, Vec2::UnitX()}, {center, Vec2::UnitY()}}, most, limits);
}

/// Joins pieces whose common hull adds little to them.
void merge(std::vector<Patch>& patches, const CoverLimits& limits) {
  for (std::size_t a = 0; a < patches.size(); ++a) {
    for (std::size_t b = patches.size(); --b > a;) {
      Polygon both = patches[a].hull;
      both.insert(both.end(), patches[b].hull.begin(), patches[b].hull.end());
      both = clean_hull(both);
      const double added = area_of(both) - area_of(patches[a].hull) - area_of(patches[b].hull);
      if (added > limits.waste) continue;
      Patch joined({both}, limits);
      joined.hollow = std::max(added, 0.0) + patches[a].hollow + patches[b].hollow;
      if (joined.hollow + joined.waste > limits.waste) continue;
      patches[a] = std::move(joined);
      patches.erase(patches.begin() + static_cast<std::ptrdiff_t>(b));
    }
  }
}

}  // namespace

Polygons convex_cover(const Polygons& region, const CoverLimits& limits) {
  std::vector<Patch> patches;
  for (Polygons& piece : clipped(region, Boolean::unite, {})) {
    patches.emplace_back(std::move(piece), limits);
  }
  while (!patches.empty() && patches.size() < limits.pieces) {
    const auto worst = std::ranges::max_element(patches, {}, &Patch::waste);
    if (worst->waste <= limits.waste) break;
    std::vector<Patch> pieces = split(*worst, limits.pieces - patches.size() + 1, limits);
    worst->waste = 0;
    if (pieces.empty()) continue;
    patches.erase(worst);
    std::ranges::move(pieces, std::back_inserter(patches));
  }
  merge(patches, limits);
  Polygons cover;
  for (const Patch& patch : patches) {
    if (patch.hull.size() > 2) cover.push_back(with_few_corners(patch.hull, limits.waste / 10));
  }
  return cover;
}

}  // namespace orbpack::flat
