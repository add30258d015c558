#include "search/infill.h"

#include <algorithm>
#include <cstdio>

#include "relax/relaxer.h"
#include "search/moves.h"
#include "support/cell_grid.h"
#include "support/tasks.h"
#include "support/tune.h"

namespace orbpack {
namespace {

struct Patch {
  std::vector<std::size_t> numbers;  ///< Of the balls that gave way.
  Centers centers;                   ///< Theirs and the new ball's. Empty if it did not fit.
};

class Infill {
 public:
  Infill(const Problem& problem, const Packing& packing)
      : problem_(problem), radius_(packing.radius), pitch_(problem.pitch(radius_)),
        balls_(problem.bounds, pitch_, packing.centers) {}

  const Centers& centers() const { return balls_.points(); }

  /// The largest hole at the wall among a few random ones.
  Vec3 find_hole(Task& task) const {
    Ball best{problem_.bounds.center(), -1};
    std::vector<double> crossings;
    std::vector<Contact> contacts;
    const double clearance = problem_.clearance(radius_);
    for (int samples = 0; samples < TUNE(I_SAMPLES, 16); ++samples) {
      const Vec3& origin = task.random.pick(centers());
      const Vec3 direction = task.random.in_cube().normalized();
      problem_.container.crossings(origin, direction, crossings);
      task.work += problem_.distance_work();
      if (crossings.empty()) continue;
      const std::size_t end = task.random.below(crossings.size());
      Vec3 x = origin + (crossings[end] + (end % 2 == 0 ? clearance : -clearance) / 2) * direction;
      const double depth = sink(problem_, x, clearance, contacts);
      const double room = balls_.distance_to_nearest(x, pitch_) - (clearance - depth);
      task.work += 400 + 2 * problem_.distance_work();
      if (room > best.radius) best = {x, room};
    }
    return best.center;
  }

  Patch try_patch(const Vec3& hole, Task& task) const {
    const double reach = pitch_ * TUNE(I_REACH, 2.5);
    Patch patch;
    Centers movers{hole};
    Centers obstacles;
    balls_.for_each_near(hole, reach + 1.5 * pitch_, [&](std::size_t ball, double squared) {
      if (squared < reach * reach) patch.numbers.push_back(ball);
      (squared < reach * reach ? movers : obstacles).push_back(centers()[ball]);
    });
    task.work += 5000 + 30.0 * obstacles.size();
    Relaxer relaxer(problem_);
    double best = HUGE_VAL;
    Centers trial = movers;
    for (int hop = 0, left = TUNE(I_HOPS, 1); left > 0; ++hop, --left) {
      if (hop > 0) {
        trial = movers;
        shake(trial, pitch_ * TUNE(I_SHAKE, 0.15), task.random);
      } else {
        shake(trial, pitch_ * TUNE(I_SHAKE0, 0.02), task.random);
      }
      relaxer.load(trial, radius_, obstacles);
      const double energy = relaxer.separate({TUNE(I_TOL, 0.02), 3000, -std::min(best, TUNE(I_GIVEUP, 0) * pitch_ * pitch_)});
      task.work += relaxer.take_work();
      if (energy < best) {
        if (energy < 0.8 * best && energy < TUNE(I_CLOSE, 0) * pitch_ * pitch_) left = TUNE(I_MORE, 8);
        best = energy;
        relaxer.get_centers(movers);
      }
      if (energy <= relaxer.free_energy()) {
        patch.centers = movers;
        break;
      }
    }
    return patch;
  }

  /// Applies the patch if it is valid among the balls as they are now.
  bool apply(Patch& patch, const std::vector<bool>& moved) {
    if (patch.centers.empty()) return false;
    std::sort(patch.numbers.begin(), patch.numbers.end());
    bool free = std::none_of(patch.numbers.begin(), patch.numbers.end(), [&](std::size_t ball) { return moved[ball]; });
    const double least = problem_.pitch(radius_ - problem_.slack(radius_));
    for (const Vec3& center : patch.centers) {
      balls_.for_each_near(center, least, [&](std::size_t ball, double) {
        free = free && std::binary_search(patch.numbers.begin(), patch.numbers.end(), ball);
      });
    }
    if (!free || !problem_.reaches(problem_.radius_allowed(patch.centers, radius_), radius_)) return false;
    for (std::size_t k = 0; k < patch.numbers.size(); ++k) balls_.move(patch.numbers[k], patch.centers[k]);
    balls_.add(patch.centers.back());
    return true;
  }

 private:
  const Problem& problem_;
  double radius_;
  double pitch_;
  CellGrid balls_;
};

}  // namespace

std::size_t infill(Context& context, const Packing& packing, std::size_t enough, Budget& budget) {
  if (packing.centers.empty() || budget.spent()) return packing.centers.size();
  Infill state(context.problem, packing);
  const auto offer = [&] {
    if (context.records.would_take(state.centers().size(), packing.radius)) {
      context.records.offer({packing.radius, state.centers()});
    }
  };
  double offered_at = 0;
  std::size_t tries = 0;
  while (!budget.spent() && state.centers().size() < enough) {
    std::vector<Patch> patches = run_tasks(16 * context.tasks_per_round, context.random, budget,
                                           [&](Task& task) { return state.try_patch(state.find_hole(task), task); });
    tries += patches.size();
    std::vector<bool> moved(state.centers().size());
    for (Patch& patch : patches) {
      if (!state.apply(patch, moved)) continue;
      for (const std::size_t ball : patch.numbers) moved[ball] = true;
    }
    if (budget.fraction_used() > offered_at + 0.1) {
      offered_at = budget.fraction_used();
      if (TUNE(TRACE, 0) > 0) std::fprintf(stderr, "infill %zu tries %zu\n", state.centers().size(), tries);
      offer();
    }
  }
  offer();
  return state.centers().size();
}

}  // namespace orbpack
