// A point that is a deep in one material and b deep in the other proves an overlap of a + b, as the
// two disks around it part no sooner. So touching never counts, and the task is to find such a
// point wherever there is one.

#include "certify/cut/separation.h"

#include <algorithm>

#include "orbpack/segment_pairs.h"

namespace orbpack::checking {
namespace {

/// One material as it lies to another.
struct Encounter {
  const Material& own;
  Pose2 pose;  ///< Into the other's coordinates.
  const Material& other;

  /// Calls `visit` with the number of each own side whose box is within `reach` of one of theirs.
  template <class Visit>
  void near_sides(const double& reach, const Visit& visit) const {
    const auto is_near = [&](const Bounds2& box) {
      return other.tree().any_meeting(planar::grown(placed_box(pose, box), reach),
                                      [](std::size_t /*side*/) { return true; });
    };
    own.tree().search(is_near, visit);
  }

  /// Calls `visit(own side, theirs)`, in their coordinates, for each within `reach` of this one.
  template <class Visit>
  void pairs_of(std::size_t k, double reach, const Visit& visit) const {
    const Segment side = placed_side(pose, own.sides()[k]);
    other.tree().meeting(planar::grown(placed_box(pose, own.tree()[k]), reach),
                         [&](std::size_t j) { visit(side, other.sides()[j]); });
  }

  double boundary_distance(double limit) const {
    near_sides(limit, [&](std::size_t k) {
      pairs_of(k, limit, [&](const Segment& a, const Segment& b) {
        limit = std::min(limit, planar::distance_between(a, b));
      });
    });
    return limit;
  }

  /// Of a point on the own boundary.
  double depth_at(const Vec2& x) const { return other.depth(pose * x).value_or(0); }

  /// Finds a piece that lies wholly in the other.
  double outline_depth() const {
    double deepest = 0;
    for (const Vec2& x : own.outline_points()) deepest = std::max(deepest, depth_at(x));
    return deepest;
  }

  /// Steps inward from a point on the boundary, for as long as that is in both. This finds
  /// boundaries that coincide with the material on the same side.
  double depth_behind(const Vec2& x, const Vec2& inward, double first_step) const {
    double deepest = 0;
    for (double step = first_step;; step *= 2) {
      const Vec2 y = x + step * inward;
      const std::optional<double> theirs = other.depth(pose * y);
      const std::optional<double> ours = theirs ? own.depth(y) : std::nullopt;
      if (!theirs || !ours || *ours + *theirs <= deepest) return deepest;
      deepest = *ours + *theirs;
    }
  }

  /// Between the points at which it meets the other, a side is wholly in, out or on the boundary.
  double side_depth(std::size_t k, double tolerance) const {
    std::vector<double> shares = {0, 1};
    pairs_of(k, tolerance, [&](const Segment& a, const Segment& b) {
      for (const Vec2& x : planar::meetings(a, b, tolerance)) shares.push_back(a.nearest(x));
    });
    std::ranges::sort(shares);
    const Segment& side = own.sides()[k];
    double deepest = std::max(depth_at(side.from), depth_at(side.to));
    for (std::size_t j = 1; j < shares.size(); ++j) {
      if (shares[j] == shares[j - 1]) continue;
      const double share = (shares[j - 1] + shares[j]) / 2;
      const Vec2 x = side.point(share);
      deepest = std::max(
          {deepest, depth_at(x), depth_behind(x, left_of(side.tangent(share)), tolerance)});
    }
    return deepest;
  }

  double boundary_depth(double reach, double tolerance) const {
    double deepest = 0;
    near_sides(reach,
               [&](std::size_t k) { deepest = std::max(deepest, side_depth(k, tolerance)); });
    return deepest;
  }
};

}  // namespace

double separation(const Material& first, const Pose2& pose, const Material& second, double limit,
                  double tolerance) {
  const Encounter forth{first, pose, second};
  // The true inverse, since the transpose of a rounded pose would be off by the rounding.
  const Encounter back{second, pose.inverse(Eigen::Affine), first};
  const auto boundary_depth = [&](double reach) {
    return std::max(forth.boundary_depth(reach, tolerance), back.boundary_depth(reach, tolerance));
  };
  const double distance = forth.boundary_distance(std::max(limit, 2 * tolerance));
  if (!second.may_overlap(placed_box(pose, first.tree().bounds()), tolerance)) {
    return std::min(distance, limit);
  }
  double depth = std::max(forth.outline_depth(), back.outline_depth());
  if (distance <= tolerance) depth = std::max(depth, boundary_depth(tolerance));
  if (depth <= tolerance) return std::min(distance, limit);
  // They overlap. The deepest point may be far from where the boundaries meet.
  return -std::max(depth, boundary_depth(depth + first.tree().bounds().diagonal().norm()));
}

}  // namespace orbpack::checking
