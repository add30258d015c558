#include "pack/context/bound.h"

namespace orbpack {
namespace {

/// The sides of a box that holds all centers. If the room is round, they are instead such that the
/// diagonal of a slice across the last is the slice's own width.
struct CenterRoom {
  Vec3 sides;
  bool round = false;
};

CenterRoom center_room(const Problem& problem, double radius) {
  const auto& [kind, lengths] = std::tie(problem.traits.kind, problem.traits.dimensions);
  const auto inset = [&](const Vec3& sides) {
    return Vec3((sides.array() - 2 * problem.clearance(radius)).max(0));
  };
  if (kind == "box") return {inset({lengths[0], lengths[1], lengths[2]})};
  if (kind == "cylinder") return {inset({2 * lengths[0], 0, lengths[1]}), true};
  if (kind == "sphere" || kind == "ellipsoid") {
    return {inset({2 * std::ranges::max(lengths), 0, 0}), true};
  }
  return {inset(problem.bounds.sizes())};
}

/// The fewest equal cells with a diagonal under `pitch`, among a few ways to cut the room.
double fewest_cells(const CenterRoom& room, double pitch) {
  constexpr int most_cuts = 4;  // Across. Finer cells are too many for any packing to match.
  Vec3 sides = room.sides;
  if (!room.round) std::sort(sides.begin(), sides.end());
  const int cuts = room.round ? 1 : most_cuts;
  double fewest = HUGE_VAL;
  for (int i = 1; i <= cuts; ++i) {
    for (int j = 1; j <= cuts; ++j) {
      const double left = pitch * pitch - std::pow(sides.x() / i, 2) - std::pow(sides.y() / j, 2);
      if (left > 0)
        fewest = std::min(fewest, i * j * (std::floor(sides.z() / std::sqrt(left)) + 1));
    }
  }
  return fewest;
}

}  // namespace

bool bound_is_met(Context& context, const Goal& goal) {
  const Problem& problem = context.problem;
  const auto beyond_reach = [&](double radius) {
    if (radius > context.largest_radius()) context.survey.look_closer(problem);
    return radius > context.largest_radius();
  };
  const auto record = context.record(goal);
  if (!record) return goal.seeks_count() && beyond_reach(goal.radius - problem.slack(goal.radius));
  const double count = record->packing.centers.size();
  const double slack = problem.slack(record->packing.radius);
  const auto most_balls = [&](double radius) {
    return fewest_cells(center_room(problem, radius), problem.pitch(radius));
  };
  if (goal.seeks_count()) return most_balls(goal.radius - slack) <= count;
  const double radius = record->packing.radius;
  return most_balls(radius + slack / 100) < count || beyond_reach(radius + slack);
}

}  // namespace orbpack
