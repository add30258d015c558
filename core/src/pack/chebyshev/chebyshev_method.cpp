#include "pack/chebyshev/chebyshev_method.h"

#include "pack/chebyshev/chebyshev_step.h"
#include "pack/lattice/poses.h"
#include "pack/lattice/stack_cutter.h"
#include "relax/cell_grid.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

/// Inner nodes of a lattice, picked at random and jittered.
Centers jittered_nodes(const Problem& problem, std::size_t count, Task& task) {
  constexpr double refinement = 0.95;
  double pitch = problem.pitch(problem.radius_at_density(count, closest_density));
  Centers nodes;
  for (; nodes.size() < count && !problem.stop; pitch *= refinement) {
    // A jitter of less than this depth cannot leave the container.
    StackCutter cutter(problem, pitch / 4, task.work);
    nodes = cutter.nodes(
        cutter.cut(random_stack(problem, StackingRule::parse("fcc"), pitch, task.random)));
  }
  task.random.shuffle(nodes);
  nodes.resize(std::min(count, nodes.size()));
  for (Vec3& node : nodes) node += pitch / 8 * task.random.in_cube();
  return nodes;
}

/// The centers of one start, as they are swept.
class Sweeper {
 public:
  Sweeper(const Problem& problem, const Centers& start, double step_factor)
      : problem_(problem),
        step_factor_(step_factor),
        spacing_(problem.pitch(problem.radius_at_density(start.size(), closest_density))),
        grid_(problem.bounds, spacing_, start) {}

  const Centers& centers() const { return grid_.points(); }

  void sweep(const Budget& budget) {
    for (std::size_t ball = 0; ball < centers().size() && !budget.expired(); ++ball) move(ball);
  }

 private:
  void move(std::size_t ball) {
    constexpr int most_retries = 20;
    const Vec3 x = centers()[ball];
    const Vec3 shift = shift_of(ball);
    double factor = step_factor_;
    for (int retry = 0; retry < most_retries; ++retry, factor /= 2) {
      const Vec3 to = x + factor * shift;  // Formula 2.22.
      if (problem_.container.distance(to) > 0 && grid_.distance_to_nearest(to, spacing_) > 0) {
        return grid_.move(ball, to);
      }
    }
  }

  /// Only obstacles up to the level r* count, so it looks no farther than it takes to surround x.
  Vec3 shift_of(std::size_t ball) {
    for (double reach = 1.5 * spacing_;; reach *= 2) {
      gather(ball, reach);
      directions_.clear();
      for (const Obstacle& obstacle : obstacles_) directions_.push_back(obstacle.away);
      const bool surrounded = !directions_.empty() && surround_origin(directions_);
      if (surrounded || reach > 4 * problem_.size()) return chebyshev_shift(obstacles_);
    }
  }

  /// Finds the obstacles up to the level of a center at the distance `reach`.
  void gather(std::size_t ball, double reach) {
    const Vec3& x = centers()[ball];
    obstacles_.clear();
    grid_.for_each_near(x, reach, [&](std::size_t other, double squared) {
      if (other == ball || squared == 0) return;
      obstacles_.push_back(
          {(x - centers()[other]).normalized(), problem_.radius_of_pitch(std::sqrt(squared))});
    });
    const double wall_reach = problem_.clearance(problem_.radius_of_pitch(reach));
    const auto add_wall = [&](const Vec3& away, double distance) {
      if (distance < wall_reach) obstacles_.push_back({away, distance - problem_.clearance(0)});
    };
    problem_.container.contacts(x, wall_reach, contacts_);
    if (contacts_.empty()) return;
    double nearest = HUGE_VAL;
    for (const Contact& contact : contacts_) nearest = std::min(nearest, contact.distance);
    for (const Contact& contact : contacts_) {
      if (contact.distance <= nearest + 1e-9 * spacing_) add_wall(contact.normal, contact.distance);
    }
    for (int axis = 0; axis < 3; ++axis) {
      problem_.container.crossings(x, Vec3::Unit(axis), crossings_);
      for (const double t : crossings_)
        add_wall(-std::copysign(1.0, t) * Vec3::Unit(axis), std::abs(t));
    }
  }

  const Problem& problem_;
  double step_factor_;
  double spacing_;
  CellGrid grid_;
  std::vector<Obstacle> obstacles_;
  std::vector<Vec3> directions_;
  std::vector<Contact> contacts_;
  std::vector<double> crossings_;
};

Packing best_of_sweeps(const Context& context, const Centers& start, const Budget& budget,
                       Work& work) {
  const Problem& problem = context.problem;
  Packing best{problem.radius_allowed(start, problem.size()), start};
  Sweeper sweeper(problem, start, context.options.step_factor);
  for (int sweep = 0; sweep < context.options.sweeps && !budget.expired(); ++sweep) {
    sweeper.sweep(budget);
    if (budget.expired()) break;
    const double radius = problem.radius_allowed(sweeper.centers(), problem.size());
    if (radius > best.radius) best = {radius, sweeper.centers()};
    work += start.size() * (3000 + 6 * problem.distance_work());
  }
  return best;
}

}  // namespace

double chebyshev_method(Context& context, std::size_t count, Budget& budget) {
  const Centers& given = context.options.start;
  double best = -HUGE_VAL;
  std::size_t starts = 2;
  do {
    const auto found = run_tasks(starts, context.random, budget, [&](Task& task) {
      const bool go_on = given.size() == count && best == -HUGE_VAL && task.number == 0;
      const Centers start = go_on ? given : jittered_nodes(context.problem, count, task);
      return start.size() == count ? best_of_sweeps(context, start, budget, task.work)
                                   : Packing{-HUGE_VAL, {}};
    });
    for (const Packing& packing : found) {
      best = std::max(best, packing.radius);
      context.records.offer(packing);
    }
    if (budget.fraction_used() < 0.1) starts = context.tasks_per_round;
  } while (!budget.spent());
  return best;
}

}  // namespace orbpack
