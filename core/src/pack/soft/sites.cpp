#include "pack/soft/sites.h"

#include "relax/cell_grid.h"
#include "relax/one_ball.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

// Balls dropped at random jam at this share of the pitch at which they could be packed.
constexpr double loose = 0.75;
// While the radius is a guess, a site is of use if it has this share of the clearance.
constexpr double deep_enough = 0.9;
// Depths are measured up to this many clearances, so that a larger radius can choose among sites.
constexpr double spare_depth = 1.2;
// Samples for each ball in a search for a hole. Fewer would take a crevice for a vacancy.
constexpr std::size_t samples_per_ball = 6;

std::size_t samples_for(std::size_t count) {
  return std::min({1000 + 24 * count, 4000 + 12 * count, 16'000 + 6 * count});
}

/// Moves x off the wall to about the clearance, and finds the greatest depth close by.
Ball site_near(const Vec3& x, double clearance, Probe& probe, std::vector<Contact>& contacts) {
  const double depth = depth_up_to(probe, x, spare_depth * clearance, contacts);
  if (contacts.empty()) return {x, depth};
  Vec3 deeper = x;
  const double room = sink(probe, deeper, spare_depth * clearance, contacts);
  if (depth >= std::min(clearance, room)) return {x, std::max(depth, room)};
  return {x + std::min(1.0, (clearance - depth) / (room - depth)) * (deeper - x), room};
}

}  // namespace

Sites::Sites(Context& context, double radius, std::size_t samples, Budget& budget)
    : problem_(context.problem), radius_(radius) {
  sample(context, samples, nearly_as_deep, budget);
}

Sites::Sites(Context& context, const Goal& goal, Budget& budget)
    : problem_(context.problem), radius_(goal.radius), count_(context.likely_count(goal)) {
  constexpr double first_density = 0.55;
  constexpr double shrink = 0.87;
  constexpr int most_tries = 40;
  if (goal.seeks_count()) {
    sample(context, samples_for(count_), nearly_as_deep, budget);
    return;
  }
  radius_ = std::min(problem_.radius_at_density(count_, first_density), context.largest_radius());
  for (int attempt = 0; attempt < most_tries; ++attempt) {
    sample(context, samples_for(count_), deep_enough, budget);
    Work work = 0;
    const std::size_t room =
        spaced(count_, loose * problem_.pitch(radius_), context.random, work).size();
    budget.charge(work);
    if (room == count_ || problem_.stop) return;
    radius_ = problem_.radius_of_pitch(shrink * problem_.pitch(radius_));
  }
}

void Sites::sample(Context& context, std::size_t samples, double least_share, Budget& budget) {
  constexpr std::size_t chunks = 8;
  const double clearance = std::max(problem_.clearance(radius_), problem_.pitch(radius_) / 1000);
  const auto found = run_tasks(chunks, context.random, budget, [&](Task& task) {
    std::vector<Ball> sites;
    std::vector<Contact> contacts;
    const auto probe = problem_.container.probe();
    for (const Vec3& x :
         interior_points(problem_.container, samples / chunks, task.random, problem_.stop)) {
      const Ball site =
          problem_.stop ? Ball{x, clearance} : site_near(x, clearance, *probe, contacts);
      if (site.radius >= least_share * clearance) sites.push_back(site);
      task.work += 100 + 2 * problem_.distance_work();
    }
    return sites;
  });
  const Ball& largest = context.survey.largest_ball;
  sites_ = {{largest.center,
             std::min(largest.radius + problem_.traits.deviation, spare_depth * clearance)}};
  for (const auto& sites : found) sites_.insert(sites_.end(), sites.begin(), sites.end());
  context.random.shuffle(sites_);
}

void Sites::outgrow(double radius) {
  if (problem_.traits.convex) return;  // There a ball slides out of any narrow place by itself.
  const double deepest = std::ranges::max(sites_, {}, &Ball::radius).radius;
  const double needed = std::min(problem_.clearance(radius) / nearly_as_deep, 0.98 * deepest);
  const auto narrow = [&](const Ball& site) { return site.radius < needed; };
  // Hundreds of balls on each of a few sites would only be slow to show that they do not fit.
  if (sites_.size() - std::ranges::count_if(sites_, narrow) > count_ / 20)
    std::erase_if(sites_, narrow);
}

Centers Sites::spaced(std::size_t count, double spacing, Random& random, Work& work) const {
  CellGrid taken(problem_.bounds, 2 * spacing, std::min(count, sites_.size()));
  // A prime stride visits every site once, in an order that differs from call to call.
  constexpr std::array<std::size_t, 4> primes{1'000'003, 2'000'003, 3'000'017, 5'000'011};
  const std::size_t stride = random.pick(primes);
  std::size_t site = random.below(sites_.size());
  for (std::size_t k = 0; k < sites_.size() && taken.points().size() < count; ++k) {
    const Vec3& x = sites_[site = (site + stride) % sites_.size()].center;
    if (taken.distance_to_nearest(x, 1.01 * spacing) >= spacing) taken.add(x);
    work += 70;
  }
  return taken.points();
}

Centers Sites::scatter(std::size_t count, Random& random, Work& work) const {
  Centers centers = spaced(count, 0.9 * loose * problem_.pitch(radius_), random, work);
  fill_holes(centers, count - centers.size(), radius_, random, work);
  return centers;
}

Centers Sites::saturate(std::size_t most, Random& random, Work& work) const {
  return spaced(most, loose * problem_.pitch(radius_), random, work);
}

void Sites::fill_holes(Centers& centers, std::size_t count, double radius, Random& random,
                       Work& work) const {
  if (count == 0) return;
  const double pitch = problem_.pitch(radius);
  const double clearance =
      std::min(problem_.clearance(radius), spare_depth * problem_.clearance(radius_));
  CellGrid balls(problem_.bounds, pitch, centers);
  const auto room_at = [&](const Ball& site) {
    work += 130;
    return balls.distance_to_nearest(site.center, pitch) - std::max(0.0, clearance - site.radius);
  };
  std::vector<std::pair<double, const Ball*>> holes(samples_per_ball * (centers.size() + count));
  for (auto& hole : holes) {
    hole.second = &random.pick(sites_);
    hole.first = room_at(*hole.second);
  }
  const auto smaller = [](const auto& a, const auto& b) { return a.first < b.first; };
  std::make_heap(holes.begin(), holes.end(), smaller);
  while (count > 0) {
    // A hole may have shrunk since it was measured. Then it goes back on the heap.
    std::pop_heap(holes.begin(), holes.end(), smaller);
    auto& [room, site] = holes.back();
    if (const double now = room_at(*site); now < room) {
      room = now;
    } else {
      centers.emplace_back(site->center + pitch / 100 * random.in_cube());
      balls.add(centers.back());
      --count;
    }
    std::push_heap(holes.begin(), holes.end(), smaller);
  }
}

}  // namespace orbpack
