#include "pack/ball_search.h"

#include "orbpack/limits.h"
#include "pack/context/effort.h"
#include "pack/gather.h"
#include "pack/methods.h"
#include "pack/order/spread.h"
#include "relax/cell_grid.h"

namespace orbpack {
namespace {

/// The centers that are valid at the radius, taken in order.
Centers valid_part(const Problem& problem, const Centers& centers, double radius) {
  const double least = radius - problem.slack(radius);
  CellGrid kept(problem.bounds, problem.pitch(radius), centers.size());
  for (const Vec3& center : centers) {
    if (kept.distance_to_nearest(center, problem.pitch(radius)) >= problem.pitch(least) &&
        problem.container.distance(center) >= problem.clearance(least)) {
      kept.add(center);
    }
  }
  return kept.points();
}

}  // namespace

BallSearch::BallSearch(const Container& container, const Spacing& spacing, const Options& options)
    : options_(options),
      run_(options.search_options()),
      problem_(container, spacing, run_.stop()),
      landmarks_(problem_),
      records_(problem_, options.count, options.radius),
      context_{problem_, landmarks_,           options,
               records_, Random(options.seed), run_.tasks_per_round()} {}

void BallSearch::offer_start() {
  const Centers& start = options_.start;
  if (options_.count && start.size() >= *options_.count) {
    const Centers centers(start.begin(),
                          start.begin() + static_cast<std::ptrdiff_t>(*options_.count));
    const double radius = problem_.radius_allowed(centers, problem_.size());
    if (radius > 0) records_.offer({radius, centers});
  }
  if (options_.radius)
    records_.offer({*options_.radius, valid_part(problem_, start, *options_.radius)});
}

bool BallSearch::solve(Budget& budget) {
  offer_start();
  const auto& [count, radius] = std::tie(options_.count, options_.radius);
  if (!count) return seek(context_, {Goal::Sought::count, any_count, *radius}, budget);
  if (!radius) return seek(context_, {Goal::Sought::radius, *count, HUGE_VAL}, budget);
  place_order(*count, *radius, budget);
  return records_.goal_reached() && options_.along && gather(context_, *options_.along, budget);
}

void BallSearch::place_order(std::size_t count, double radius, Budget& budget) {
  if (records_.goal_reached()) return;
  const bool one_fits = radius <= surely_too_large * largest_radius();
  bool roomy = one_fits && count < problem_.count_at_density(radius, 0.58);
  const bool spreads = roomy && options_.method == Method::automatic && !options_.along;
  if (spreads && spread(context_, count, radius, budget)) roomy = false;
  // Either search may meet the goal. If neither does, the two say how near it came. Where there is
  // room to spare, larger balls that are then shrunk share it evenly.
  Goal first{Goal::Sought::count, count, radius};
  Goal last{Goal::Sought::radius, count, radius};
  if (roomy || problem_.estimate_count(radius) > 2 * max_balls) std::swap(first, last);
  Budget half = budget.part(0.5);
  if (one_fits) seek(context_, first, half);
  seek(context_, last, budget);
}

Summary BallSearch::run(const std::function<bool(const Progress&)>& report) {
  const double count = options_.count ? *options_.count : problem_.estimate_count(*options_.radius);
  // Gathering is a search at each of several lengths, which small orders can afford in full.
  const Run::Cost cost{normal_work(options_.along ? 4 * count + 100 : count, problem_),
                       count * (1400 + problem_.distance_work())};
  const Packing nothing;
  bool bounded = false;
  StopReason reason = run_.spend<Record>(
      cost, [&](Budget& budget) { bounded = solve(budget); }, records_.best(),
      [&](const Record* best, bool improved, double fraction) {
        return !report ||
               report({best ? best->packing : nothing, improved, fraction, run_.seconds(), 1});
      });

  if (bounded) reason = StopReason::nothing_to_gain;
  if (records_.goal_reached() && !options_.along) reason = StopReason::goal_reached;
  Summary summary{.reason = reason, .seconds = run_.seconds(), .lattice = {}};
  if (const auto best = records_.best().get()) {
    summary.seconds_to_best = best->seconds;
    summary.lattice = best->lattice;
  }
  return summary;
}

}  // namespace orbpack
