#include "pack/hopping/sites.h"

#include "relax/cell_grid.h"
#include "relax/one_ball.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

// Balls dropped at random jam at this share of the pitch at which they could be packed.
constexpr double loose = 0.75;
// A site is of use if it has this share of the clearance.
constexpr double deep_enough = 0.9;
// Samples for each ball in a search for a hole. Fewer would take a crevice for a vacancy.
constexpr std::size_t samples_per_ball = 6;

}  // namespace

Sites::Sites(Context& context, std::size_t count, Budget& budget) : problem_(context.problem) {
  constexpr double first_density = 0.55;
  constexpr double shrink = 0.87;
  constexpr int most_tries = 40;
  constexpr std::size_t chunks = 8;
  const std::size_t site_count = std::min(1000 + 24 * count, 4000 + 12 * count);
  radius_ = std::min(problem_.radius_at_density(count, first_density), context.largest_radius());
  for (int attempt = 0; attempt < most_tries; ++attempt) {
    const double clearance = std::max(problem_.clearance(radius_), problem_.pitch(radius_) / 1000);
    const auto found = run_tasks(chunks, context.random, budget, [&](Task& task) {
      std::vector<Ball> sites;
      std::vector<Contact> contacts;
      for (Vec3 x :
           interior_points(problem_.container, site_count / chunks, task.random, problem_.stop)) {
        const double depth = problem_.stop ? clearance : sink(problem_, x, clearance, contacts);
        if (depth >= deep_enough * clearance) sites.push_back({x, depth});
        task.work += 3 * problem_.distance_work();
      }
      return sites;
    });
    sites_ = {{context.landmarks.largest_ball.center, clearance}};
    for (const auto& sites : found) sites_.insert(sites_.end(), sites.begin(), sites.end());
    context.random.shuffle(sites_);
    Work work = 0;
    const std::size_t room =
        spaced(count, loose * problem_.pitch(radius_), context.random, work).size();
    budget.charge(work);
    if (room == count || problem_.stop) return;
    radius_ = problem_.radius_of_pitch(shrink * problem_.pitch(radius_));
  }
}

Centers Sites::spaced(std::size_t count, double spacing, Random& random, Work& work) const {
  CellGrid taken(problem_.bounds, 2 * spacing, count);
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

void Sites::fill_holes(Centers& centers, std::size_t count, double radius, Random& random,
                       Work& work) const {
  if (count == 0) return;
  const double pitch = problem_.pitch(radius);
  const double clearance = std::min(problem_.clearance(radius), problem_.clearance(radius_));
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
