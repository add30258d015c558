#include "pack/lattice/pose_search.h"

#include <algorithm>
#include <cassert>
#include <limits>

#include "pack/context/outer_search.h"
#include "pack/lattice/poses.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

// A task tries poses for about this long, so that a round outlasts its own overhead.
constexpr Work task_work = 0.1 * millisecond;

/// Turns and shifts the stack by up to about a third of the pitch. An aligned one may keep to the
/// plane of its layers.
Stack nudged(Stack stack, const Context& context, Poses poses, Random& random) {
  const Problem& problem = context.problem;
  const double length = stack.layering.step * context.tuning.nudge.draw(random);
  Vec3 turn = random.in_cube() * length / problem.size();
  Vec3 shift = random.in_cube() * length;
  if (poses == Poses::aligned && random.chance(0.7)) {
    turn = Vec3(0, 0, random.chance(0.5) ? turn.z() : 0);
    shift.z() = 0;
  }
  const Vec3 pivot = stack.pose.inverse() * Vec3(problem.bounds.center());
  stack.pose.translate(pivot + shift)
      .rotate(Eigen::Quaterniond(1, turn.x(), turn.y(), turn.z()).normalized());
  stack.pose.translate(-pivot);
  return stack;
}

/// Far from the origin, nodes a pitch apart could round to less than the slack allows.
double safe_pitch(const Problem& problem, double radius) {
  const double farthest = problem.bounds.center().norm() + problem.size();
  const double rounding = 16 * std::numeric_limits<double>::epsilon() * farthest;
  return problem.pitch(radius) + std::max(0.0, rounding - problem.slack(radius));
}

double least_depth(const Problem& problem, double radius) {
  return problem.clearance(radius) - problem.slack(radius) / 2;
}

}  // namespace

Centers nodes_of(const Problem& problem, const Cut& cut, double radius) {
  Work work = 0;
  Centers nodes = StackCutter(problem, least_depth(problem, radius), work).nodes(cut);
  assert(nodes.size() == cut.count);
  return nodes;
}

Cut search_poses(Context& context, Poses poses, double radius, std::size_t enough, Budget& budget) {
  const Problem& problem = context.problem;
  const StackingRule rule = StackingRule::parse(context.options.stacking);
  const double pitch = safe_pitch(problem, radius);
  const double clearance = problem.clearance(radius);

  std::vector<Cut> best;
  const auto try_poses = [&](Task& task, bool refining) {
    StackCutter cutter(problem, least_depth(problem, radius), task.work);
    Cut kept = refining ? best[task.number % best.size()] : Cut{};
    do {
      Cut cut =
          cutter.cut(refining                 ? nudged(kept.stack, context, poses, task.random)
                     : poses == Poses::random ? random_stack(problem, rule, pitch, task.random)
                                              : aligned_stack(problem, context.survey, rule, pitch,
                                                              clearance, task.random));
      task.work += 500;
      if (cut.count >= kept.count) kept = std::move(cut);
    } while (task.work < task_work);
    return kept;
  };
  const auto offer_best = [&] {
    if (context.records.would_take(best[0].count, radius)) {
      context.records.offer({radius, nodes_of(problem, best[0], radius)}, best[0].describe());
    }
  };

  do {
    const bool refining = !best.empty() && budget.fraction_used() > context.tuning.drawing_share;
    const bool first_round = best.empty();
    std::vector<Cut> found =
        run_tasks(first_round ? 2 : context.tasks_per_round, context.random, budget,
                  [&](Task& task) { return try_poses(task, refining); });
    for (std::size_t k = 0; k < found.size(); ++k) {
      if (!refining) {
        best.push_back(std::move(found[k]));
      } else if (Cut& parent = best[k % best.size()]; found[k].count >= parent.count) {
        parent = std::move(found[k]);
      }
    }
    std::stable_sort(best.begin(), best.end(),
                     [](const Cut& a, const Cut& b) { return a.count > b.count; });
    best.resize(std::min(best.size(), context.tuning.poses_kept));
    offer_best();
  } while (!budget.spent() && best[0].count < enough);
  return best[0];
}

double aligned_share(const Context& context) {
  return context.survey.flats.empty() ? context.tuning.poses_on_axes
                                      : context.tuning.poses_on_faces;
}

Cut search_all_poses(Context& context, double radius, std::size_t enough, Budget& budget) {
  Budget first = budget.part(aligned_share(context));
  Cut aligned = search_poses(context, Poses::aligned, radius, enough, first);
  if (aligned.count >= enough) return aligned;
  Budget rest = budget.part(1);
  Cut random = search_poses(context, Poses::random, radius, enough, rest);
  return random.count > aligned.count ? random : aligned;
}

double lattice_radius(Context& context, Poses poses, std::size_t count, double guess,
                      Budget& budget) {
  constexpr int trials = 16;
  return search_radius(context, count, guess, trials, budget, [&](double radius, Budget& trial) {
    return search_poses(context, poses, radius, count + count / 8 + 1, trial).count;
  });
}

}  // namespace orbpack
