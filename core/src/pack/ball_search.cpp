#include "pack/ball_search.h"

#include "pack/effort.h"
#include "pack/methods.h"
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
      records_(problem_, options.count, options.radius, run_.stop()),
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

void BallSearch::solve(Budget& budget) {
  offer_start();
  const auto& [count, radius] = std::tie(options_.count, options_.radius);
  if (!count) return find_most_balls(context_, *radius, any_count, budget);
  if (!radius) return find_largest_radius(context_, *count, HUGE_VAL, budget);

  // Either search may meet the goal. If neither does, the two say how near it came.
  const auto count_up = [&](Budget part) {
    if (!run_.stop()) find_most_balls(context_, *options_.radius, *options_.count, part);
  };
  const bool roomy = problem_.dwarfs(*count, *radius);
  if (!roomy) count_up(budget.part(0.5));
  if (!run_.stop()) find_largest_radius(context_, *count, *radius, budget);
  if (roomy && *radius <= largest_radius()) count_up(budget.part(1));
}

Summary BallSearch::run(const std::function<bool(const Progress&)>& report) {
  const double count = options_.count ? *options_.count : problem_.estimate_count(*options_.radius);
  const Run::Cost cost{normal_work(count, problem_), count * (1400 + problem_.distance_work())};
  const Packing nothing;
  const StopReason reason = run_.spend<Record>(
      cost, [&](Budget& budget) { solve(budget); }, records_.best(),
      [&](const Record* best, bool improved, double fraction) {
        return !report ||
               report({best ? best->packing : nothing, improved, fraction, run_.seconds(), 1});
      });

  Summary summary{.reason = records_.goal_reached() ? StopReason::goal_reached : reason,
                  .seconds = run_.seconds(),
                  .lattice = {}};
  if (const auto best = records_.best().get()) {
    summary.seconds_to_best = best->seconds;
    summary.lattice = best->lattice;
  }
  return summary;
}

}  // namespace orbpack
