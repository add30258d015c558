#include "certify/cut/material.h"

#include "orbpack/segment_pairs.h"

namespace orbpack::checking {

Material::Material(const Region& region, bool unbounded)
    : sides_(segments_of(region)), tree_(sides_, &Segment::bounds), unbounded_(unbounded) {
  for (const Loop& loop : region) {
    if (area_of(loop) > 0) outline_points_.push_back(loop[0].point);
  }
}

Material Material::outside(Region region) {
  for (Loop& loop : region) loop = reversed(loop);
  return {region, true};
}

std::optional<double> Material::depth(const Vec2& x) const {
  int turns = unbounded_ ? 1 : 0;
  if (tree_.bounds().contains(x)) {
    tree_.meeting({x, Vec2(HUGE_VAL, x.y())},
                  [&](std::size_t k) { turns += planar::winding_part(sides_[k], x); });
  }
  if (turns <= 0) return std::nullopt;
  double least = HUGE_VAL;
  tree_.toward(x, least, [&](std::size_t k) { least = std::min(least, sides_[k].distance(x)); });
  return least;
}

void Material::extend(Bounds2& box, const Pose2& pose) const {
  tree_.search([&](const Bounds2& own) { return !box.contains(placed_box(pose, own)); },
               [&](std::size_t k) { box.extend(placed_side(pose, sides_[k]).bounds()); });
}

}  // namespace orbpack::checking
