#include "pack/crystal/holes.h"

#include <algorithm>

#include "relax/one_ball.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

constexpr int widening_steps = 3;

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

}  // namespace

Work hole_work(const Problem& problem) {
  return 1500 + 2 * problem.distance_work() + 8 * problem.traits.query_cost;
}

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

}  // namespace orbpack
