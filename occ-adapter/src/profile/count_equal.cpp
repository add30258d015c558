#include <algorithm>
#include <numbers>

#include "orbpack/regions.h"
#include "profile/lying.h"

namespace orbpack {
namespace profiling {
namespace {

/// Millimetres. Copies whose curves were fitted apart differ by less.
constexpr double same_outline = 0.01;

/// A part, with what tells most others from it at a glance.
struct Kind {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  explicit Kind(FlatPart first)
      : part(std::move(first)),
        area(area_of(part.profile.region)),
        length(length_of(part.profile.region)),
        size(bounds_of(part.profile.region).sizes().norm()),
        tolerance(std::min(same_outline, 1e-3 * size)) {}

  FlatPart part;
  double area, length, size, tolerance;
  std::vector<std::string> names = {};
};

bool is_multiple(double angle, double step) {
  constexpr double same_angle = 1e-4;
  return std::abs(std::remainder(angle, step)) < same_angle;
}

/// Whether the rule lets the first part lie as the second does, which `pose` takes it onto.
bool allows(const Turn& turn, const Pose2& pose, const Profile& first, const Profile& second) {
  using std::numbers::pi;
  // The y axis is the one that a flip leaves alone.
  const double angle = std::atan2(-pose.linear()(0, 1), pose.linear()(1, 1));
  const double step = turn.degrees * pi / 180;
  switch (turn.rule) {
    case Turn::Rule::free:
      return true;
    case Turn::Rule::quarter:
      return is_multiple(angle, pi / 2);
    case Turn::Rule::z:
      return step == 0 || is_multiple(angle, is_multiple(2 * pi, step) ? step : 2 * pi);
    case Turn::Rule::none:
      return is_multiple(angle, 2 * pi);
    case Turn::Rule::grain:
      return is_multiple(angle + grain_angle(second.region) +
                             (is_mirrored(pose) ? 1 : -1) * grain_angle(first.region),
                         pi);
  }
  return false;
}

/// Whether `pose` also takes the first solid's unseen faces onto the second's, as far as their
/// area, center and spread tell.
bool matches_unseen(const Kind& first, const Pose2& pose, const FlatPart& second) {
  const Pose onto = lifted(pose, second.thickness.value_or(0)) * first.part.frame.inverse();
  const Eigen::Matrix4d a = moved_moments(onto, first.part.unseen_faces);
  const Eigen::Matrix4d b = moved_moments(second.frame.inverse(), second.unseen_faces);
  if (std::abs(a(3, 3) - b(3, 3)) > 1e-3 * std::abs(a(3, 3))) return false;
  if (a(3, 3) == 0) return true;
  const Pose centered(Eigen::Translation3d(-a.col(3).head<3>() / a(3, 3)));
  const Eigen::Matrix4d change = moved_moments(centered, a / a(3, 3) - b / b(3, 3)).cwiseAbs();
  return change.col(3).maxCoeff() <= 2 * first.tolerance &&
         change.maxCoeff() <= 2 * first.tolerance * first.size;
}

bool stands_for(const Kind& first, const Kind& second, const Turn& turn, bool flip) {
  const FlatPart &a = first.part, &b = second.part;
  if (std::abs(first.area - second.area) > first.tolerance * first.length ||
      a.body.has_value() != b.body.has_value() ||
      a.thickness.has_value() != b.thickness.has_value() ||
      std::abs(a.thickness.value_or(0) - b.thickness.value_or(0)) > first.tolerance / 2 ||
      a.profile.region.size() != b.profile.region.size()) {
    return false;
  }
  // A profile's mirror image has its pockets below: it is the same solid, turned over.
  const auto poses = congruences(a.profile, b.profile, first.tolerance, flip || a.body);
  return std::ranges::any_of(poses, [&](const Pose2& pose) {
    return a.body ? matches_unseen(first, pose, b) : allows(turn, pose, a.profile, b.profile);
  });
}

/// Without the number by which a program tells copies apart, as in "Shelf003" or "Shelf (2)".
std::string stem_of(const std::string& name) {
  return name.substr(0, name.find_last_not_of("0123456789 _-.:#()<>") + 1);
}

void add_name(Kind& kind, const std::string& name) {
  const auto is_alike = [&](const std::string& known) { return stem_of(known) == stem_of(name); };
  if (!name.empty() && std::ranges::none_of(kind.names, is_alike)) kind.names.push_back(name);
}

/// As "Left side / Right side".
std::string name_of(const Kind& kind) {
  constexpr std::size_t most = 3;
  std::string name;
  for (std::size_t k = 0; k < std::min(kind.names.size(), most); ++k) {
    name += (k > 0 ? " / " : "") + kind.names[k];
  }
  return kind.names.size() > most ? name + " / ..." : name;
}

}  // namespace
}  // namespace profiling

std::vector<FlatPart> count_equal(std::vector<FlatPart> parts, const Turn& turn, bool flip) {
  std::vector<profiling::Kind> kinds;
  for (FlatPart& part : parts) {
    const std::string name = part.name;
    profiling::Kind next(std::move(part));
    const auto same = std::ranges::find_if(
        kinds, [&](const profiling::Kind& kind) { return stands_for(kind, next, turn, flip); });
    if (same == kinds.end()) {
      add_name(kinds.emplace_back(std::move(next)), name);
      continue;
    }
    same->part.quantity += next.part.quantity;
    add_name(*same, name);
    for (const std::string& notice : next.part.notices) {
      profiling::add_once(same->part.notices, notice);
    }
  }
  parts.clear();
  for (profiling::Kind& kind : kinds) {
    kind.part.name = name_of(kind);
    parts.push_back(std::move(kind.part));
  }
  return parts;
}

}  // namespace orbpack
