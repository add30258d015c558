#include "pack/crystal/infill.h"

#include <algorithm>
#include <unordered_set>

#include "pack/crystal/holes.h"
#include "pack/soft/moves.h"
#include "relax/cell_grid.h"
#include "relax/relaxer.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

// A pocket's radius, in pitches. Small pockets are cheap and take the easy holes; large ones can
// shift whole terraces of the crystal. So the radius grows from pass to pass.
constexpr double first_reach = 3.6;
constexpr double last_reach = 6;
constexpr double reach_step = 0.8;
// Under a plain wall, balls deeper than the hole by this many pitches are locked in the crystal.
// The depth grows with the pocket's radius.
constexpr double first_loose = 0.9;
constexpr double deepest_loose = 1.7;
// Balls within this many pitches of those that give way are in their way.
constexpr double pocket_rim = 1.2;
// A pass goes down the holes by size, until a stretch of them gains less than this.
constexpr double least_success_rate = 0.025;
constexpr Patience patience{.tolerance = 0.02, .iterations = 3000};

struct Pocket {
  std::vector<std::size_t> balls;  ///< The numbers of those that gave way.
  Centers centers;                 ///< Theirs and the new ball's. Empty if it did not fit.
};

/// A valid packing that grows by pockets.
class GrowingPacking {
 public:
  GrowingPacking(const Problem& problem, const Spacing& strict, const Packing& packing)
      : problem_(problem),
        strict_(problem.container, strict, problem.stop),
        radius_(packing.radius),
        pitch_(problem.pitch(radius_)),
        grid_(problem.bounds, pitch_, packing.centers) {}

  const CellGrid& grid() const { return grid_; }
  const Centers& centers() const { return grid_.points(); }

  Pocket try_pocket(const Vec3& hole, double reach_in_pitches, Task& task) const {
    if (grid_.distance_to_nearest(hole, pitch_) < pitch_ / 2) return {};  // It has been filled.
    const double reach = reach_in_pitches * pitch_;
    const double loose_depth =
        std::min(first_loose + reach_in_pitches - first_reach, deepest_loose);
    Pocket pocket;
    Centers movers{hole};
    Centers obstacles;
    std::vector<Contact> walls;
    problem_.container.contacts(hole, problem_.clearance(radius_) + pitch_, walls);
    grid_.for_each_near(hole, reach + pocket_rim * pitch_, [&](std::size_t ball, double squared) {
      const Vec3& center = centers()[ball];
      task.work += 40;
      const double depth = walls.size() == 1 ? walls[0].normal.dot(center - hole) / pitch_ : 0;
      if (squared < reach * reach && depth < loose_depth) {
        pocket.balls.push_back(ball);
        movers.push_back(center);
      } else if (depth < loose_depth + pocket_rim) {
        obstacles.push_back(center);
      }
    });
    shake(movers, pitch_ / 50, task.random);
    Relaxer relaxer(strict_, pitch_ / 2);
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
  const Problem strict_;
  double radius_;
  double pitch_;
  CellGrid grid_;
};

}  // namespace

Infill::Infill(Context& context) : context_(context), reach_(first_reach) {}

void Infill::start_over() { reach_ = first_reach; }

std::size_t Infill::run(const Packing& packing, std::size_t enough, Budget& budget) {
  if (packing.centers.empty() || budget.spent()) return packing.centers.size();
  GrowingPacking growing(context_.problem, context_.strict_spacing(packing.radius), packing);
  budget.charge(60.0 * packing.centers.size());
  const Centers& centers = growing.centers();
  const auto offer = [&] {
    if (context_.records.would_take(centers.size(), packing.radius)) {
      context_.records.offer({packing.radius, centers});
    }
  };
  std::size_t tries_since_offer = 0;
  const auto goes_on = [&] { return !budget.spent() && centers.size() < enough; };
  while (goes_on()) {
    const double count = centers.size();
    const double wanted =
        500 + std::min(count, 7 * std::cbrt(count * count));  // Those at the wall.
    const double affordable = 100 + 0.15 * work_for_all(budget) / hole_work(context_.problem);
    const Centers holes =
        find_holes(context_.problem, growing.grid(), packing.radius,
                   static_cast<std::size_t>(std::min(wanted, affordable)), context_.random, budget);
    const std::size_t stretch = 256 + holes.size() / 16;
    double credit = least_success_rate * stretch;  // Successes earn it, and tries use it up.
    std::size_t next = 0;
    while (next < holes.size() && credit > 0 && goes_on()) {
      const std::size_t tries = std::min(holes.size() - next, 8 * context_.tasks_per_round);
      const auto pockets = run_tasks(tries, context_.random, budget, [&](Task& task) {
        return growing.try_pocket(holes[next + task.number], reach_, task);
      });
      next += tries;
      credit = std::min(credit + growing.apply(pockets) - least_success_rate * tries,
                        least_success_rate * stretch);
      // An offer copies the whole packing, so a large one is offered seldom.
      if ((tries_since_offer += tries) > centers.size() / 200) {
        tries_since_offer = 0;
        offer();
      }
    }
    const bool few = centers.size() - count < 0.1 * next;
    if (few && affordable > wanted / 2 && goes_on())
      reach_ = std::min(reach_ + reach_step, last_reach);
  }
  offer();
  return centers.size();
}

}  // namespace orbpack
