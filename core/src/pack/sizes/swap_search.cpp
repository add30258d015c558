#include "pack/sizes/swap_search.h"

#include <fmt/core.h>

#include <algorithm>

#include "fill/methods.h"
#include "fill/scatter.h"

namespace orbpack {
namespace {

/// Ten balls are solved in a moment. Many always gain from more, and get what a user will wait for.
Work swapping_work(double count, const Problem& problem) {
  const double slowness = problem.traits.analytic ? 1 : 4;
  return std::min(slowness * 0.01 * count * count, 20.0) * second;
}

}  // namespace

std::vector<double> descending_radii(const SizeCounts& sizes) {
  std::vector<double> radii;
  for (const auto& [diameter, count] : sizes) radii.insert(radii.end(), count, diameter / 2);
  std::ranges::sort(radii, std::greater());
  return radii;
}

std::optional<Options> as_equal_balls(const Options& options) {
  const std::vector<double> radii = descending_radii(options.sizes);
  if (radii.empty() || radii.front() != radii.back()) return {};
  Options equal = options;
  equal.sizes.clear();
  equal.count = radii.size();
  equal.radius = radii.front();
  return equal;
}

SwapSearch::SwapSearch(const Container& container, const Spacing& spacing, const Options& options,
                       std::vector<double> radii)
    : options_(options),
      tuning_(tuning_from<PackTuning>(options.tuning)),
      run_(options.search_options()),
      problem_(container, spacing, run_.stop()),
      list_{problem_, std::move(radii)} {
  const std::size_t count = list_.radii.size();
  if (options.method != Method::automatic) {
    throw InputError("the paper's methods place equal balls only, not a list of sizes");
  }
  if (options.along) throw InputError("only equal balls can be gathered along an axis");
  if (!options.start.empty() && options.start.size() != count) {
    throw InputError(fmt::format("the packing to start from has {} balls, but the sizes list {}",
                                 options.start.size(), count));
  }
}

void SwapSearch::require_feasible() const {
  const std::size_t count = list_.radii.size();
  const double fraction = count * mean_volume(options_.sizes) / problem_.container.volume();
  if (count <= quickly_searched || fraction <= 1) return;
  throw DoesNotFit(
      fmt::format(
          "the {} balls have {:.3g} times the volume of the container; check the unit of the sizes",
          count, fraction),
      0, 0);
}

void SwapSearch::offer(Configuration configuration) {
  if (!(configuration.radius > (best() ? best()->radius : 0))) return;
  if (!has((1 - 1e-7) * configuration.radius)) seconds_to_best_ = run_.seconds();
  best_.set(std::move(configuration));
}

Summary SwapSearch::run(bool fit, const std::function<bool(const Progress&)>& report) {
  const auto count = static_cast<double>(list_.radii.size());
  const StopReason reason = run_.spend<Configuration>(
      {swapping_work(count, problem_), 2 * problem_.measuring_work(list_.radii.size())},
      [&](Budget& budget) { solve(fit, budget); }, best_,
      [&](const Configuration* now, bool improved, double fraction) {
        return !report || report({now != nullptr ? list_.packing(*now) : Packing{}, improved,
                                  fraction, run_.seconds(), 1});
      });
  Summary summary{reason, run_.seconds(), seconds_to_best_, {}, run_.trace().stages()};
  if (at_bound_) summary.reason = StopReason::nothing_to_gain;
  if (fit && has(list_.radii.front())) summary.reason = StopReason::goal_reached;
  return summary;
}

Configuration SwapSearch::answer(const Summary& summary, double least_radius) const {
  if (has(least_radius)) return *best();
  require_not_cancelled(summary);
  if (!best()) throw no_room_for(list_.radii.size());
  throw DoesNotFit(
      fmt::format("the {} balls do not fit; they would at {:.2f}% of their sizes",
                  list_.radii.size(), std::floor(1e4 * best()->radius / least_radius) / 100),
      0, best()->radius);
}

void SwapSearch::solve(bool fit, Budget& budget) {
  if (fit && !has(list_.radii.front())) traced("random bed", [&] { try_random_bed(budget); });
  if ((fit && has(list_.radii.front())) || budget.stopped()) return;
  Random random(options_.seed);
  const SwapProblem swap = prepare(fit, random);
  if (!(swap.roomiest.radius > 0)) return;

  // Many balls keep all threads busy in one walk.
  std::vector<std::unique_ptr<Swapper>> swappers(
      list_.radii.size() > 3000 ? 1 : run_.tasks_per_round());
  for (auto& swapper : swappers) swapper = std::make_unique<Swapper>(swap, tuning_);
  traced("pressed start", [&] { press_start(*swappers[0], random, budget); });
  for (Work round = millisecond; !budget.spent() && !has(swap.goal);
       round = std::min(1.2 * round, 50 * millisecond)) {
    const Configuration record = best() ? *best() : Configuration{{}, 0};
    const auto walk = [&](Task& task) { return swappers[task.number]->walk(record, round, task); };
    traced("swaps", [&] {
      for (auto& found : run_tasks(swappers.size(), random, budget, walk)) offer(std::move(found));
    });
  }
  at_bound_ = has(swap.goal);
}

void SwapSearch::press_start(Swapper& swapper, Random& random, Budget& budget) {
  Configuration soft = swapper.loosened(swapper.random_start(random));
  offer(list_.hardened(soft));
  for (double pressure = tuning_.untangling_pressure; pressure > 1e-5 && !budget.stopped();
       pressure /= tuning_.hop_release_step) {
    soft = swapper.pressed(std::move(soft), pressure, random);
    offer(list_.hardened(soft));
    budget.charge(swapper.take_work());
  }
}

void SwapSearch::traced(std::string_view name, const std::function<void()>& step) {
  const auto before = best();
  const Stopwatch clock;
  step();
  run_.trace().add(name, clock.seconds(), best() != before,
                   best() != before ? balls_text(list_.radii.size(), best()->radius) : "no gain");
}

// Where there is room to spare this is done at once, and spreads the balls evenly.
void SwapSearch::try_random_bed(Budget& budget) {
  const FillOptions options{.sizes = options_.sizes,
                            .gap = options_.gap,
                            .margin = options_.margin,
                            .search = options_.search_options()};
  const BedSpace space(problem_.container, {});
  Best<Packing> unused;
  Filling filling{options, space, problem_, budget, unused};
  try {
    find_room(filling);
    Balls balls = disperse(filling, list_.radii);
    if (balls.empty()) return;
    std::ranges::stable_sort(balls, std::greater(), &Ball::radius);
    offer({packing_of(balls).centers, list_.radii.front()});
  } catch (const Interrupted&) {
    return;
  }
}

SwapProblem SwapSearch::prepare(bool fit, Random& random) const {
  const std::size_t samples = std::clamp<std::size_t>(4 * list_.radii.size(), 20'000, 400'000);
  const Centers points = interior_points(problem_.container, samples, random, problem_.stop);
  const Ball largest =
      find_largest_ball(problem_, survey_points(problem_.container, problem_.stop));
  SwapProblem swap{list_, {largest.center, radius_in(largest, problem_)}, {}, 0, 0};
  swap.sites.resize(points.size());
  Blocks(points.size(), 1024).for_each([&](const Stretch& block) {
    for (std::size_t k = block.first; k < block.end() && !problem_.stop; ++k) {
      swap.sites[k] = {points[k], problem_.container.distance(points[k]) - problem_.clearance(0)};
    }
  });

  double equivalent = 0;  // The number of largest balls that have the volume of all.
  for (std::size_t ball = 0; ball < list_.radii.size(); ++ball)
    equivalent += std::pow(list_.share(ball), 3);
  const double filling = problem_.radius_at_density(equivalent, 0.55);
  swap.guess = std::min(std::max(filling, 1e-3 * swap.roomiest.radius), swap.roomiest.radius);
  swap.goal = fit ? list_.radii.front() : swap.roomiest.radius;
  return swap;
}

}  // namespace orbpack
