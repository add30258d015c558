#include "pack/ball_search.h"

#include <fmt/core.h>

#include "orbpack/limits.h"
#include "pack/methods.h"
#include "relax/cell_grid.h"
#include "relax/polish.h"

namespace orbpack {
namespace {

// The survey may have missed a slightly roomier spot, which the search can still find. Balls that
// are larger than its largest by this factor are not sought.
constexpr double surely_too_large = 1.25;

DoesNotFit no_ball_fits(double radius, double largest) {
  if (largest <= 0) return {"the margin leaves no room for a ball", 0, 0};
  return {fmt::format("no ball of radius {:.9g} fits: the largest that does has radius {:.9g}",
                      radius, largest),
          0, largest};
}

double radius_without_give(const Problem& problem, Packing packing) {
  Spacing strict = problem.spacing();
  packing.radius += std::exchange(strict.give, 0);
  const StopFlag never = false;
  Work work = 0;
  return harden({problem.container, strict, never}, packing, work).radius;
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

BallSearch::BallSearch(const Container& container, const Spacing& spacing, const Options& options)
    : options_(options),
      tuning_(tuning_from<PackTuning>(options.tuning)),
      run_(options.search_options()),
      problem_(container, spacing, run_.stop()),
      survey_(problem_),
      records_(problem_, options.count, options.radius),
      context_{problem_,
               survey_,
               options,
               tuning_,
               records_,
               run_.trace(),
               Random(options.seed),
               run_.tasks_per_round()} {}

void BallSearch::require_feasible() const {
  const double largest = largest_radius();
  if (largest <= 0) throw no_ball_fits(0, largest);
  if (!options_.radius) return;
  const double radius = *options_.radius;
  if (radius > surely_too_large * largest && options_.count.value_or(1) == 1)
    throw no_ball_fits(radius, largest);
  const double estimate = problem_.estimate_count(radius);
  if (!options_.count && estimate > max_balls) {
    throw InputError(
        fmt::format("radius {:.9g} would mean about {:.2g} balls, over the limit of {}; check the "
                    "unit of the size",
                    radius, estimate, max_balls));
  }
  const std::size_t count = options_.count.value_or(0);
  if (count > quickly_searched && count * ball_volume(radius) > problem_.container.volume()) {
    const double fitting = std::clamp(problem_.radius_at_density(count, 0.6), 0.0, largest);
    throw DoesNotFit(
        fmt::format(
            "{} balls of radius {:.9g} have more volume than the container: about {:.0f} "
            "would fit at most, or all at a radius of about {:.2g}; check the unit of the size",
            count, radius, radius > largest ? 0 : estimate, fitting),
        0, 0);
  }
}

void BallSearch::offer_start() {
  const Centers& start = options_.start;
  if (options_.count && start.size() >= *options_.count) {
    const Centers centers(start.begin(),
                          start.begin() + static_cast<std::ptrdiff_t>(*options_.count));
    const double radius = problem_.radius_allowed(centers, problem_.size());
    if (radius > 0) records_.offer({radius, centers});
  }
  if (const auto radius = options_.radius)
    records_.offer({*radius, valid_part(problem_, start, *radius)});
}

bool BallSearch::solve(Budget& budget) {
  if (!options_.start.empty()) context_.traced("given start", [&] { offer_start(); });
  const auto& [count, radius] = std::tie(options_.count, options_.radius);
  if (!count) return seek(context_, {Goal::Sought::count, any_count, *radius}, budget);
  if (!radius) return seek(context_, {Goal::Sought::radius, *count, HUGE_VAL}, budget);
  place_order(*count, *radius, budget);
  return records_.goal_reached() && options_.along && gather(context_, *options_.along, budget);
}

void BallSearch::place_order(std::size_t count, double radius, Budget& budget) {
  if (records_.goal_reached()) return;
  const bool one_fits = radius <= surely_too_large * largest_radius();
  bool roomy = one_fits && count < problem_.count_at_density(radius, tuning_.roomy_density);
  if (roomy && options_.method == Method::automatic && !options_.along) {
    context_.traced("spreading", [&] { roomy = !spread(context_, count, radius, budget); });
  }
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
  summary.stages = run_.trace().stages();
  if (const auto best = records_.best().get()) {
    summary.seconds_to_best = best->seconds;
    summary.lattice = best->lattice;
  }
  return summary;
}

Packing BallSearch::answer(const Summary& summary) const {
  const auto& [count, wanted] = std::tie(options_.count, options_.radius);
  const auto most = records_.most();
  const auto largest = records_.largest();
  double radius = largest ? std::max(largest->packing.radius, 0.0) : 0;
  const bool met = !count ? most != nullptr : !wanted ? radius > 0 : records_.goal_reached().load();
  if (met) return records_.best().get()->packing;
  require_not_cancelled(summary);
  if (!wanted) throw no_room_for(*count);
  if (!count && *wanted > largest_radius()) throw no_ball_fits(*wanted, largest_radius());
  if (!count) {
    throw DoesNotFit(fmt::format("this method found no place for a ball of radius {:.9g}", *wanted),
                     0, 0);
  }
  if (radius > 0) radius = radius_without_give(problem_, largest->packing);
  const std::size_t placed = most ? most->packing.centers.size() : 0;
  const std::string advice = radius > 0
                                 ? fmt::format("all would at radius {:.9g}", radius * (1 - 1e-8))
                                 : "the gap and the margin leave no room for all at any size";
  throw DoesNotFit(
      fmt::format("only {} of {} balls of radius {:.9g} fit; {}", placed, *count, *wanted, advice),
      placed, radius);
}

}  // namespace orbpack
