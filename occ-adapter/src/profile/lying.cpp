#include "profile/lying.h"

#include <algorithm>

#include "orbpack/mesh_profile.h"

namespace orbpack {

Pose lifted(const Pose2& pose, double thickness) {
  Pose in_space = Pose::Identity();
  in_space.linear().topLeftCorner<2, 2>() = pose.linear();
  in_space.translation() << pose.translation(), is_mirrored(pose) ? thickness : 0;
  if (is_mirrored(pose)) in_space.linear()(2, 2) = -1;
  return in_space;
}

namespace profiling {
namespace {

const char* notice_of(Feature feature) {
  switch (feature) {
    case Feature::mitre:
      return "its mitres are not cut: the outline is square, at their longest";
    case Feature::chamfer:
      return "its chamfers and other slanted faces are not cut";
    case Feature::rounding:
      return "its rounded edges and other curved faces are not cut";
    case Feature::slanted_facets:
      return "its slanted and rounded faces, such as chamfers and countersinks, are not cut";
    case Feature::countersink:
      return "its countersinks are not cut: each hole has its narrowest diameter";
    case Feature::drill_point:
      return "its blind holes are cut to the shoulder, without the drill's point";
    case Feature::slanted_hole:
      return "its slanted holes are not drilled: only what is open straight through is cut";
    case Feature::edge_hole:
      return "the holes in its edges are not drilled";
    case Feature::undercut:
      return "what is hidden from both sides, such as a groove in its edge, is not cut";
    case Feature::closed_void:
      return "its closed voids are not cut";
    case Feature::damage:
      return "its faces do not agree with their edges, so its profile is that of a mesh";
  }
  return "";
}

double pocket_area(const Profile& profile, Pocket::Side side) {
  double area = 0;
  for (const Pocket& pocket : profile.pockets) {
    if (pocket.side == side) area += area_of(pocket.region);
  }
  return area;
}

/// The same solid, with its profile in other coordinates.
FlatShape redrawn(const Pose2& pose, FlatShape shape) {
  shape.profile = orbpack::moved(pose, std::move(shape.profile));
  shape.frame = shape.frame * lifted(pose, shape.thickness).inverse();
  return shape;
}

}  // namespace

Pose frame_of_plane(const Vec3& point, const Vec3& normal) {
  Pose frame(axes_about(normal));
  frame.translation() = point.dot(normal) * normal;
  return frame;
}

Lying moved(const Pose& pose, Lying lying) {
  lying.shape.frame = pose * lying.shape.frame;
  lying.unseen_faces = moved_moments(pose, lying.unseen_faces);
  return lying;
}

Lying facing(const Vec3& up, Lying lying) {
  if (lying.up().dot(up) >= 0) return lying;
  Pose2 over = Pose2::Identity();
  over.linear()(1, 1) = -1;
  lying.shape = redrawn(over, std::move(lying.shape));
  std::swap(lying.top_area, lying.bottom_area);
  return lying;
}

Lying good_side_up(Lying lying) {
  const Profile& profile = lying.shape.profile;
  const double same = 1e-7 * (lying.top_area + lying.bottom_area);
  Vec3 up = Vec3::UnitZ();
  for (const double lead :
       {pocket_area(profile, Pocket::Side::top) - pocket_area(profile, Pocket::Side::bottom),
        lying.features.empty() ? 0 : lying.bottom_area - lying.top_area}) {
    if (std::abs(lead) <= same) continue;
    up = lead * lying.up();
    break;
  }
  return facing(up, std::move(lying));
}

FlatShape squared(FlatShape shape) {
  constexpr double least_tilt = 1e-6;
  const Pose space = shape.frame.inverse();
  Pose2 pose = Pose2::Identity();
  if (space.linear().col(2).head<2>().norm() < least_tilt) {
    const Vec2 x = space.linear().col(0).head<2>().normalized();
    pose.linear() << x.transpose(), left_of(x).transpose();
    pose.translate(-space.translation().head<2>());
  } else {
    pose.rotate(grain_angle(shape.profile.region));
    pose.pretranslate(-bounds_of(orbpack::moved(pose, shape.profile.region)).min());
  }
  return redrawn(pose, std::move(shape));
}

FlatPart part_of(const Lying& lying, const Body& body) {
  FlatShape shape = squared(lying.shape);
  FlatPart part{.name = body.name,
                .profile = std::move(shape.profile),
                .thickness = shape.thickness,
                .body = body,
                .frame = shape.frame,
                .unseen_faces = lying.unseen_faces};
  for (const Feature feature : lying.features) part.notices.emplace_back(notice_of(feature));
  if (pocket_area(part.profile, Pocket::Side::bottom) > 0) {
    part.notices.emplace_back("it has pockets on its underside, for which it must be turned over");
  }
  return part;
}

}  // namespace profiling
}  // namespace orbpack
