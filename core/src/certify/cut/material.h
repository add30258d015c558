#pragma once

#include "profiles/box_tree.h"

namespace orbpack::checking {

/// Where nothing else may be: a part's region, or all that is not in a sheet's.
class Material {
 public:
  Material() = default;
  static Material inside(const Region& region) { return {region, false}; }
  static Material outside(Region region);

  /// With the material on their left.
  const std::vector<Segment>& sides() const { return sides_; }
  const planar::BoxTree& tree() const { return tree_; }
  /// A point on the outline of each of its bounded pieces.
  const std::vector<Vec2>& outline_points() const { return outline_points_; }

  /// Whether it may share with a box more than a strip as thin as `tolerance`.
  bool may_overlap(const Bounds2& box, double tolerance) const {
    return unbounded_ || box.intersection(tree_.bounds()).sizes().minCoeff() > tolerance;
  }

  /// How far x is from the boundary, if it is in the material.
  std::optional<double> depth(const Vec2& x) const;

  /// Extends a box to hold the boundary in this pose.
  void extend(Bounds2& box, const Pose2& pose) const;

 private:
  Material(const Region& region, bool unbounded);

  std::vector<Segment> sides_;
  planar::BoxTree tree_;
  std::vector<Vec2> outline_points_;
  bool unbounded_ = false;
};

inline Segment placed_side(const Pose2& pose, const Segment& side) {
  return {pose * side.from, pose * side.to, is_mirrored(pose) ? -side.bulge : side.bulge};
}

/// A box around the box in this pose.
inline Bounds2 placed_box(const Pose2& pose, const Bounds2& box) {
  const Vec2 center = pose * box.center();
  const Vec2 half = pose.linear().cwiseAbs() * box.sizes() / 2;
  return {center - half, center + half};
}

}  // namespace orbpack::checking
