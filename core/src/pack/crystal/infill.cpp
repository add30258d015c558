#include "pack/crystal/infill.h"

#include <algorithm>
#include <unordered_set>

#include "pack/hopping/moves.h"
#include "relax/cell_grid.h"
#include "relax/one_ball.h"
#include "relax/relaxer.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

// A pocket's radius, in pitches. Small pockets are cheap and take the easy holes; large ones can
// shift whole terraces of the crystal. So the radius grows whenever a round finds little.
constexpr double first_reach = 2.4;
constexpr double last_reach = 4.4;
constexpr double reach_step = 0.1;
constexpr double least_success_rate = 0.006;
constexpr std::size_t tries_per_verdict = 1024;

// The largest holes are mostly those that have failed before, so it does not pay to look long.
constexpr int hole_samples = 6;
constexpr Patience patience{.tolerance = 0.03, .iterations = 3000};

struct Pocket {
  std::vector<std::size_t> balls;  ///< The numbers of those that gave way.
  Centers centers;                 ///< Theirs and the new ball's. Empty if it did not fit.
};

/// A valid packing that grows by pockets.
class GrowingPacking {
 public:
  GrowingPacking(const Problem& problem, const Packing& packing)
      : problem_(problem),
        radius_(packing.radius),
        pitch_(problem.pitch(radius_)),
        grid_(problem.bounds, pitch_, packing.centers) {}

  const Centers& centers() const { return grid_.points(); }

  Pocket try_pocket(double reach_in_pitches, Task& task) const {
    const double reach = reach_in_pitches * pitch_;
    const Vec3 hole = find_hole(task);
    Pocket pocket;
    Centers movers{hole};
    Centers obstacles;
    grid_.for_each_near(hole, reach + 1.5 * pitch_, [&](std::size_t ball, double squared) {
      if (squared < reach * reach) pocket.balls.push_back(ball);
      (squared < reach * reach ? movers : obstacles).push_back(centers()[ball]);
    });
    shake(movers, pitch_ / 50, task.random);
    Relaxer relaxer(problem_, pitch_ / 2);
    relaxer.load(movers, radius_, obstacles);
    if (relaxer.separate(patience)) pocket.centers = relaxer.packing().centers;
    task.work += relaxer.take_work() + 5000 + 60.0 * obstacles.size();
    return pocket;
  }

  /// Applies each pocket that is still valid after those before it. Returns how many were.
  std::size_t apply(const std::vector<Pocket>& pockets) {
    const std::size_t before = centers().size();
    std::unordered_set<std::size_t> moved;
    for (const Pocket& pocket : pockets) {
      const bool stale =
          std::ranges::any_of(pocket.balls, [&](auto ball) { return moved.contains(ball); });
      if (pocket.centers.empty() || stale || !fits(pocket)) continue;
      for (std::size_t k = 0; k < pocket.balls.size(); ++k)
        grid_.move(pocket.balls[k], pocket.centers[k]);
      grid_.add(pocket.centers.back());
      moved.insert(pocket.balls.begin(), pocket.balls.end());
    }
    return centers().size() - before;
  }

 private:
  /// The roomiest of a few random places at the wall.
  Vec3 find_hole(Task& task) const {
    const double clearance = problem_.clearance(radius_);
    Ball best{centers().front(), -HUGE_VAL};
    std::vector<double> crossings;
    std::vector<Contact> contacts;
    for (int sample = 0; sample < hole_samples; ++sample) {
      const Vec3& origin = task.random.pick(centers());
      const Vec3 direction = task.random.in_cube().normalized();
      problem_.container.crossings(origin, direction, crossings);
      task.work += 400 + 3 * problem_.distance_work();
      if (crossings.empty()) continue;
      const std::size_t end = task.random.below(crossings.size());
      Vec3 x = origin + (crossings[end] + (end % 2 == 0 ? clearance : -clearance) / 2) * direction;
      const double lacking = clearance - sink(problem_, x, clearance, contacts);
      const double room = grid_.distance_to_nearest(x, pitch_) - lacking;
      if (room > best.radius) best = {x, room};
    }
    return best.center;
  }

  bool fits(const Pocket& pocket) const {
    bool free = true;
    for (const Vec3& center : pocket.centers) {
      grid_.for_each_near(
          center, problem_.pitch(radius_ - problem_.slack(radius_)),
          [&](std::size_t ball, double) { free &= std::ranges::count(pocket.balls, ball) > 0; });
    }
    return free && problem_.reaches(problem_.radius_allowed(pocket.centers, radius_), radius_);
  }

  const Problem& problem_;
  double radius_;
  double pitch_;
  CellGrid grid_;
};

}  // namespace

std::size_t infill(Context& context, const Packing& packing, std::size_t enough, Budget& budget) {
  if (packing.centers.empty() || budget.spent()) return packing.centers.size();
  GrowingPacking growing(context.problem, packing);
  const Centers& centers = growing.centers();
  const auto offer = [&] {
    if (context.records.would_take(centers.size(), packing.radius)) {
      context.records.offer({packing.radius, centers});
    }
  };
  double reach = first_reach;
  std::size_t tries = 0;
  std::size_t successes = 0;
  std::size_t tries_since_offer = 0;
  while (!budget.spent() && centers.size() < enough) {
    const std::vector<Pocket> pockets =
        run_tasks(16 * context.tasks_per_round, context.random, budget,
                  [&](Task& task) { return growing.try_pocket(reach, task); });
    successes += growing.apply(pockets);
    if ((tries += pockets.size()) >= tries_per_verdict) {
      if (successes < least_success_rate * tries) reach = std::min(reach + reach_step, last_reach);
      tries = successes = 0;
    }
    // An offer copies the whole packing, so a large one is offered seldom.
    if ((tries_since_offer += pockets.size()) > centers.size() / 200) {
      tries_since_offer = 0;
      offer();
    }
  }
  offer();
  return centers.size();
}

}  // namespace orbpack
