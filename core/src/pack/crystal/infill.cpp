#include "pack/crystal/infill.h"

#include <algorithm>
#include <unordered_set>

#include "pack/soft/moves.h"
#include "relax/cell_grid.h"
#include "relax/relaxer.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

constexpr int widening_steps = 3;
// Balls within this many pitches of those that give way are in their way.
constexpr double rim_width = 1.2;

class HoleFinder {
 public:
  HoleFinder(const Problem& problem, const CellGrid& balls, double radius)
      : problem_(problem),
        balls_(balls),
        pitch_(problem.pitch(radius)),
        clearance_(problem.clearance(radius)),
        probe_(problem.container.probe()) {}

  /// The hole near a random place. Its radius is the pitch, less the overlaps of a ball there.
  Ball sample(Random& random) {
    // A line through a ball meets the wall near balls. Any other may meet a lobe that has none.
    const Vec3 origin =
        random.chance(0.1) ? random.in(problem_.bounds) : random.pick(balls_.points());
    const Vec3 direction = random.in_cube().normalized();
    if (random.chance(0.1)) return widened(origin + pitch_ * direction);  // Perhaps a vacancy.
    problem_.container.crossings(origin, direction, crossings_);
    if (crossings_.empty()) return {origin, -HUGE_VAL};
    const std::size_t end = random.below(crossings_.size());
    return widened(origin +
                   (crossings_[end] + (end % 2 == 0 ? clearance_ : -clearance_) / 2) * direction);
  }

 private:
  Ball widened(Vec3 x) {
    double depth = sink(*probe_, x, clearance_, contacts_);
    near_.clear();
    balls_.for_each_near(x, 1.2 * pitch_,
                         [&](std::size_t ball, double) { near_.push_back(balls_.points()[ball]); });
    for (int step = 0; step < widening_steps; ++step) {
      Vec3 push = Vec3::Zero();
      for (const Vec3& center : near_) {
        push +=
            std::max(0.0, pitch_ / std::max((x - center).norm(), pitch_ / 10) - 1) * (x - center);
      }
      x += 0.6 * push;
      depth = sink(*probe_, x, clearance_, contacts_);
    }
    double squared_overlaps = 2 * std::pow(clearance_ - depth, 2);
    for (const Vec3& center : near_) {
      squared_overlaps += std::pow(std::max(0.0, pitch_ - (x - center).norm()), 2);
    }
    return {x, pitch_ - std::sqrt(squared_overlaps)};
  }

  const Problem& problem_;
  const CellGrid& balls_;
  double pitch_;
  double clearance_;
  std::unique_ptr<Probe> probe_;
  std::vector<double> crossings_;
  std::vector<Contact> contacts_;
  Centers near_;
};

/// About the work of one sample.
Work hole_work(const Problem& problem) {
  return 1500 + 2 * problem.distance_work() + 8 * problem.traits.query_cost;
}

/// Distinct places where one more ball would overlap the others least, the roomiest first. Most of
/// the `samples` are taken at the wall.
Centers find_holes(const Problem& problem, const CellGrid& balls, double radius,
                   std::size_t samples, Random& random, Budget& budget) {
  constexpr std::size_t chunks = 8;
  std::vector<Ball> holes;
  const auto sample = [&](Task& task) {
    HoleFinder finder(problem, balls, radius);
    std::vector<Ball> found;
    while (found.size() <= samples / chunks && !problem.stop)
      found.push_back(finder.sample(task.random));
    task.work += found.size() * hole_work(problem);
    return found;
  };
  for (const auto& found : run_tasks(chunks, random, budget, sample)) {
    holes.insert(holes.end(), found.begin(), found.end());
  }
  std::ranges::stable_sort(holes, std::greater{}, &Ball::radius);

  const double apart = problem.pitch(radius) / 2;
  CellGrid distinct(problem.bounds, 2 * apart, holes.size());
  for (const auto& [center, room] : holes) {
    if (room > 0 && distinct.distance_to_nearest(center, 1.01 * apart) >= apart)
      distinct.add(center);
  }
  return distinct.points();
}

struct Insertion {
  std::vector<std::size_t> balls;  ///< The numbers of those that gave way.
  Centers centers;                 ///< Theirs and the new ball's. Empty if it did not fit.
};

/// A valid packing that grows by insertions.
class GrowingPacking {
 public:
  GrowingPacking(const Context& context, const Packing& packing)
      : context_(context),
        radius_(packing.radius),
        grid_(problem_.bounds, pitch_, packing.centers) {}

  const CellGrid& grid() const { return grid_; }
  const Centers& centers() const { return grid_.points(); }

  Insertion try_insertion(const Vec3& hole, double reach_in_pitches, Task& task) const {
    if (grid_.distance_to_nearest(hole, pitch_) < pitch_ / 2) return {};  // It has been filled.
    const double reach = reach_in_pitches * pitch_;
    const double loose_depth = std::min(
        tuning_.loose_depth.low + reach_in_pitches - tuning_.reach.low, tuning_.loose_depth.high);
    Insertion insertion;
    Centers movers{hole};
    Centers obstacles;
    std::vector<Contact> walls;
    problem_.container.contacts(hole, problem_.clearance(radius_) + pitch_, walls);
    grid_.for_each_near(hole, reach + rim_width * pitch_, [&](std::size_t ball, double squared) {
      const Vec3& center = centers()[ball];
      task.work += 40;
      const double depth = walls.size() == 1 ? walls[0].normal.dot(center - hole) / pitch_ : 0;
      if (squared < reach * reach && depth < loose_depth) {
        insertion.balls.push_back(ball);
        movers.push_back(center);
      } else if (depth < loose_depth + rim_width) {
        obstacles.push_back(center);
      }
    });
    shake(movers, pitch_ / 50, task.random);
    Relaxer relaxer(strict_, pitch_ / 2);
    relaxer.load(movers, radius_, obstacles);
    if (relaxer.separate({.tolerance = 0.02, .iterations = 3000}))
      insertion.centers = relaxer.packing().centers;
    task.work += relaxer.take_work() + 5000 + 60.0 * obstacles.size();
    return insertion;
  }

  /// Applies each insertion that is still valid after those before it. Returns how many were.
  std::size_t apply(const std::vector<Insertion>& insertions) {
    const std::size_t before = centers().size();
    std::unordered_set<std::size_t> moved;
    for (const Insertion& insertion : insertions) {
      const bool stale =
          std::ranges::any_of(insertion.balls, [&](auto ball) { return moved.contains(ball); });
      if (insertion.centers.empty() || stale || !fits(insertion)) continue;
      for (std::size_t k = 0; k < insertion.balls.size(); ++k)
        grid_.move(insertion.balls[k], insertion.centers[k]);
      grid_.add(insertion.centers.back());
      moved.insert(insertion.balls.begin(), insertion.balls.end());
    }
    return centers().size() - before;
  }

 private:
  bool fits(const Insertion& insertion) const {
    bool free = true;
    for (const Vec3& center : insertion.centers) {
      grid_.for_each_near(
          center, problem_.pitch(radius_ - problem_.slack(radius_)),
          [&](std::size_t ball, double) { free &= std::ranges::count(insertion.balls, ball) > 0; });
    }
    return free && problem_.reaches(problem_.radius_allowed(insertion.centers, radius_), radius_);
  }

  const Context& context_;
  const Problem& problem_ = context_.problem;
  const PackTuning& tuning_ = context_.tuning;
  double radius_;
  double pitch_ = problem_.pitch(radius_);
  const Problem strict_{problem_.container, context_.strict_spacing(radius_), problem_.stop};
  CellGrid grid_;
};

}  // namespace

std::size_t Infill::run(const Packing& packing, std::size_t enough, Budget& budget) {
  if (packing.centers.empty() || budget.spent()) return packing.centers.size();
  GrowingPacking growing(context_, packing);
  const PackTuning& tuning = context_.tuning;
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
    double credit = tuning.least_success_rate * stretch;  // Successes earn it, and tries use it up.
    std::size_t next = 0;
    while (next < holes.size() && credit > 0 && goes_on()) {
      const std::size_t tries = std::min(holes.size() - next, 8 * context_.tasks_per_round);
      const auto insertions = run_tasks(tries, context_.random, budget, [&](Task& task) {
        return growing.try_insertion(holes[next + task.number], reach_, task);
      });
      next += tries;
      credit = std::min(credit + growing.apply(insertions) - tuning.least_success_rate * tries,
                        tuning.least_success_rate * stretch);
      // An offer copies the whole packing, so a large one is offered seldom.
      if ((tries_since_offer += tries) > centers.size() / 200) {
        tries_since_offer = 0;
        offer();
      }
    }
    const bool few = centers.size() - count < 0.1 * next;
    if (few && affordable > wanted / 2 && goes_on())
      reach_ = std::min(reach_ + tuning.reach_step, tuning.reach.high);
  }
  offer();
  return centers.size();
}

}  // namespace orbpack
