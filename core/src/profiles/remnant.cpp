// A remnant is the sheet within a few free rectangles, so that a saw or a shear can cut it off.

#include "orbpack/remnant.h"

#include <algorithm>

#include "orbpack/regions.h"
#include "profiles/box_tree.h"
#include "profiles/clipping.h"
#include "profiles/free_rectangles.h"

namespace orbpack {
namespace planar {
namespace {

/// What is not worth keeping: narrower than this share of the sheet's width, or smaller than this
/// share of its area.
constexpr double least_width_share = 0.06;
constexpr double least_area_share = 0.02;

/// Boxes that cover the part's boundary and the gap around it, and stray by about a cell.
void add_obstacles(const Region& part, double gap, const Vec2& cell, std::vector<Bounds2>& boxes) {
  for (const Segment& side : segments_of(part)) {
    const int pieces = 1 + side.bounds().sizes().cwiseQuotient(cell).minCoeff();
    const double bulge = std::tan(side.sweep() / pieces / 4);
    for (int k = 0; k < pieces; ++k) {
      const Segment piece{side.point(1.0 * k / pieces), side.point((k + 1.0) / pieces), bulge};
      boxes.push_back(grown(piece.bounds(), gap));
    }
  }
}

/// The pieces that stay when all that is narrower than `width` is gone: a morphological opening.
std::vector<Region> without_ribs(const Region& region, double width) {
  const double slack = 1e-3 * width;  // The opening only masks the region, which keeps its arcs.
  Region mask;
  for (const Polygons& core : mitered_offset(polygons_of(region, slack / 4), -width / 2)) {
    for (const Polygons& piece : mitered_offset(core, width / 2 + slack)) {
      for (const Polygon& polygon : piece) mask.push_back(polygon_loop(polygon));
    }
  }
  return clipped(region, Boolean::intersect, mask);
}

}  // namespace
}  // namespace planar

Region remnant_of(const CutProblem& problem, const CutPlan& plan, std::size_t sheet) {
  const Region& whole = problem.sheets.at(plan.sheets.at(sheet).kind).region;
  const Bounds2 frame = bounds_of(whole);
  const double width = planar::least_width_share * frame.sizes().minCoeff();

  std::vector<Region> large_parts;  // Those that may have room in their holes and bays.
  std::vector<Bounds2> obstacles;
  for (const PlacedProfile& placed : plan.placements) {
    if (placed.sheet != sheet) continue;
    Region part = moved(placed.pose, problem.parts.at(placed.part).profile.region);
    if (const Bounds2 box = bounds_of(part); box.sizes().minCoeff() < width) {
      obstacles.push_back(planar::grown(box, problem.rules.gap));
    } else {
      planar::add_obstacles(large_parts.emplace_back(std::move(part)), problem.rules.gap,
                            frame.sizes() / planar::remnant_cells, obstacles);
    }
  }
  const planar::BoxTree tree(large_parts, [](const Region& part) { return bounds_of(part); });
  const auto is_left = [&](const Vec2& x) {
    const auto covers = [&](std::size_t k) { return contains(large_parts[k], x); };
    return !tree.any_meeting(Bounds2(x), covers) && contains(whole, x);
  };
  Region rectangles;
  for (const Bounds2& box : planar::free_rectangles(frame, obstacles, is_left, width)) {
    rectangles.push_back(rectangle_loop(box));
  }

  Region largest;
  for (const Region& left : clipped(whole, Boolean::intersect, rectangles)) {
    for (Region& piece : planar::without_ribs(left, width)) {
      if (area_of(piece) > area_of(largest)) largest = std::move(piece);
    }
  }
  return area_of(largest) >= planar::least_area_share * area_of(whole) ? largest : Region();
}

}  // namespace orbpack
