#include "search/search.h"

#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <future>

#include "search/effort.h"
#include "search/methods.h"
#include "support/cell_grid.h"

namespace orbpack {
namespace {

constexpr double report_interval = 0.1;

int threads_of(const Options& options) {
  const int cores = tbb::info::default_concurrency();
  return options.threads > 0 ? std::min(options.threads, cores) : cores;
}

std::size_t tasks_per_round(const Options& options) {
  const std::size_t least = options.effort == Effort::best ? 16 : 4;
  return options.time_limit ? std::max<std::size_t>(least, 2 * threads_of(options)) : least;
}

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

Search::Search(const Container& container, const Spacing& spacing, const Options& options)
    : options_(options),
      problem_(container, spacing, stop_),
      survey_(problem_),
      records_(problem_, options.count, options.radius, stop_),
      context_{
          problem_, survey_, options, records_, Random(options.seed), tasks_per_round(options)} {}

void Search::offer_start() {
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

void Search::solve(Budget& budget) {
  offer_start();
  const auto& [count, radius] = std::tie(options_.count, options_.radius);
  if (!count) return find_most_balls(context_, *radius, -1, budget);
  if (!radius) return find_largest_radius(context_, *count, HUGE_VAL, budget);

  // Either search may meet the goal. If neither does, the two say how near it came.
  const auto count_up = [&](Budget part) {
    if (!stop_) find_most_balls(context_, *options_.radius, *options_.count, part);
  };
  const bool roomy = problem_.dwarfs(*count, *radius);
  if (!roomy) count_up(budget.part(0.5));
  if (!stop_) find_largest_radius(context_, *count, *radius, budget);
  if (roomy && *radius <= largest_radius()) count_up(budget.part(1));
}

Summary Search::run(const std::function<bool(const Progress&)>& report) {
  const double count =
      options_.count ? *options_.count : estimate_count(problem_, *options_.radius);
  std::optional<double> seconds = options_.time_limit;
  // The certifier's time comes out of the limit too.
  if (seconds)
    *seconds -= count * (1400 + problem_.distance_work()) / second / threads_of(options_);
  Budget budget =
      seconds ? Budget(Budget::Unit::seconds, *seconds - clock_.seconds(), stop_)
              : Budget(Budget::Unit::work, work_for(options_.effort, count, problem_), stop_);
  Summary summary{.reason = seconds ? StopReason::time_limit : StopReason::effort_spent,
                  .lattice = {}};

  std::future<void> solver = std::async(std::launch::async, [&] {
    tbb::task_arena(threads_of(options_)).execute([&] { solve(budget); });
  });
  const auto finished = [&] {
    const double left = seconds ? *seconds - clock_.seconds() : HUGE_VAL;
    const std::chrono::duration<double> wait(
        std::clamp(left, report_interval / 10, report_interval));
    return solver.wait_for(wait) == std::future_status::ready;
  };
  try {
    const Packing nothing;
    std::shared_ptr<const Record> reported;
    while (!finished()) {
      const auto best = records_.best();
      // However short the time, there is an answer at the end of it.
      if (seconds && clock_.seconds() >= *seconds && best) stop_ = true;
      const bool improved = std::exchange(reported, best) != best;
      if (report && !stop_ &&
          !report({best ? best->packing : nothing, improved, budget.fraction_used(),
                   clock_.seconds(), 1})) {
        summary.reason = StopReason::cancelled;
        stop_ = true;
      }
    }
  } catch (...) {
    stop_ = true;  // The future waits for the solver as it goes.
    throw;
  }
  solver.get();

  if (records_.goal_reached()) summary.reason = StopReason::goal_reached;
  summary.seconds = clock_.seconds();
  if (const auto best = records_.best()) {
    summary.seconds_to_best = best->seconds;
    summary.lattice = best->lattice;
  }
  return summary;
}

}  // namespace orbpack
