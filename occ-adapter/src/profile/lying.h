#pragma once

#include <algorithm>
#include <set>

#include "orbpack/flat_parts.h"

namespace orbpack::profiling {

/// What a machine that cuts straight down does not make from a profile.
enum class Feature {
  mitre,
  chamfer,
  rounding,
  slanted_facets,
  countersink,
  drill_point,
  slanted_hole,
  edge_hole,
  undercut,
  closed_void,
  damage,
};

/// A body as it lies on one of its sides.
struct Lying {
  FlatShape shape;
  double top_area = 0, bottom_area = 0;  ///< Of its two sides.
  double volume = 0;
  double hidden_area = 0;  ///< Of what looks up from under other material, as seen from above.
  std::set<Feature> features = {};
  Eigen::Matrix4d unseen_faces = Eigen::Matrix4d::Zero();  ///< As in FlatPart.

  Vec3 up() const { return shape.frame.linear().col(2); }
};

/// The frame with the `axes_about` this normal whose plane z = 0 passes through `point`.
Pose frame_of_plane(const Vec3& point, const Vec3& normal);

/// As FlatPart::unseen_faces, when the faces have moved.
inline Eigen::Matrix4d moved_moments(const Pose& pose, const Eigen::Matrix4d& moments) {
  return pose.matrix() * moments * pose.matrix().transpose();
}

/// The same for the body, when that has moved.
Lying moved(const Pose& pose, Lying lying);

/// With the side up that looks along `up`.
Lying facing(const Vec3& up, Lying lying);

/// With most of its pockets up, or else its smaller side, or else the one that looks along z.
Lying good_side_up(Lying lying);

/// With the x and y of space if it lies in their plane, and otherwise square to its own axes, with
/// the low corner of its box at the origin.
FlatShape squared(FlatShape shape);

/// With a notice for each way in which the body differs from its profile.
FlatPart part_of(const Lying& lying, const Body& body);

inline void add_once(std::vector<std::string>& notices, const std::string& notice) {
  if (std::ranges::find(notices, notice) == notices.end()) notices.push_back(notice);
}

}  // namespace orbpack::profiling
