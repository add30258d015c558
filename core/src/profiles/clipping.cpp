// Polygons through Clipper, which works on a grid of whole numbers.

#include "profiles/clipping.h"

#include <polyclipping/clipper.hpp>

namespace orbpack {
namespace {

/// Its step is a power of two, so that round coordinates come back as they were.
class ClipperGrid {
 public:
  explicit ClipperGrid(const Bounds2& box) {
    constexpr int bits = 50;
    const double farthest = std::max(box.max().maxCoeff(), -box.min().minCoeff());
    if (farthest > 0) step_ = std::ldexp(1, std::ilogb(farthest) - bits);
  }

  double step() const { return step_; }

  ClipperLib::Paths paths(const Polygons& polygons) const {
    ClipperLib::Paths all;
    for (const Polygon& polygon : polygons) {
      ClipperLib::Path& path = all.emplace_back();
      for (const Vec2& x : polygon) {
        path.emplace_back(std::llround(x.x() / step_), std::llround(x.y() / step_));
      }
    }
    return all;
  }

  std::vector<Polygons> pieces(const ClipperLib::PolyTree& tree) const {
    std::vector<Polygons> all;
    for (const auto* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
      if (node->IsHole()) continue;
      all.push_back({polygon(node->Contour)});
      for (const auto* hole : node->Childs) all.back().push_back(polygon(hole->Contour));
    }
    return all;
  }

 private:
  Polygon polygon(const ClipperLib::Path& path) const {
    Polygon corners;
    for (const ClipperLib::IntPoint& x : path) corners.emplace_back(step_ * x.X, step_ * x.Y);
    return corners;
  }

  double step_ = 1;
};

}  // namespace

std::vector<Polygons> clipped(const Polygons& first, Boolean operation, const Polygons& second) {
  const ClipperGrid grid(bounds_of(first).merged(bounds_of(second)));
  ClipperLib::Clipper clipper;
  clipper.AddPaths(grid.paths(first), ClipperLib::ptSubject, true);
  clipper.AddPaths(grid.paths(second), ClipperLib::ptClip, true);
  ClipperLib::PolyTree tree;
  clipper.Execute(operation == Boolean::unite       ? ClipperLib::ctUnion
                  : operation == Boolean::intersect ? ClipperLib::ctIntersection
                                                    : ClipperLib::ctDifference,
                  tree, ClipperLib::pftPositive, ClipperLib::pftPositive);
  return grid.pieces(tree);
}

std::vector<Polygons> planar::mitered_offset(const Polygons& polygons, double distance) {
  const ClipperGrid grid(bounds_of(polygons));
  ClipperLib::ClipperOffset offsetter;
  offsetter.AddPaths(grid.paths(polygons), ClipperLib::jtMiter, ClipperLib::etClosedPolygon);
  ClipperLib::PolyTree tree;
  offsetter.Execute(tree, distance / grid.step());
  return grid.pieces(tree);
}

}  // namespace orbpack
