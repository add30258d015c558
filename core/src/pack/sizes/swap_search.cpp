#include "pack/sizes/swap_search.h"

#include <algorithm>

#include "containers/survey.h"
#include "fill/disperse.h"
#include "fill/scatter.h"
#include "relax/one_ball.h"

namespace orbpack {
namespace {

/// Ten balls are solved in a moment. Many always gain from more, and get what a user will wait for.
Work swapping_work(double count, const Problem& problem) {
  const double slowness = problem.traits.analytic ? 1 : 4;
  return std::min(slowness * 0.01 * count * count, 20.0) * second;
}

}  // namespace

SwapSearch::SwapSearch(const Container& container, const Spacing& spacing, const Options& options,
                       std::vector<double> radii)
    : options_(options),
      run_(options.search_options()),
      problem_(container, spacing, run_.stop()),
      list_{problem_, std::move(radii)} {}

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
  Summary summary{reason, run_.seconds(), seconds_to_best_, {}};
  if (at_bound_) summary.reason = StopReason::nothing_to_gain;
  if (fit && has(list_.radii.front())) summary.reason = StopReason::goal_reached;
  return summary;
}

void SwapSearch::solve(bool fit, Budget& budget) {
  const std::size_t count = list_.radii.size();
  if (fit && !has(list_.radii.front())) try_random_bed(budget);
  if ((fit && has(list_.radii.front())) || budget.stopped()) return;
  Random random(options_.seed);
  const SwapGround ground = survey(fit, random);
  if (!(ground.roomiest.radius > 0)) return;

  // Many balls keep all threads busy in one walk.
  std::vector<std::unique_ptr<Swapper>> swappers(count > 3000 ? 1 : run_.tasks_per_round());
  for (auto& swapper : swappers) swapper = std::make_unique<Swapper>(ground);
  Configuration soft = swappers[0]->loosened(swappers[0]->random_start(random));
  offer(list_.hardened(soft));
  for (double pressure = 0.25; pressure > 1e-5 && !budget.stopped(); pressure /= 8) {
    soft = swappers[0]->pressed(std::move(soft), pressure, random);
    offer(list_.hardened(soft));
    budget.charge(swappers[0]->take_work());
  }

  const Configuration none{{}, 0};
  for (Work round = millisecond; !budget.spent() && !has(ground.goal);
       round = std::min(1.2 * round, 50 * millisecond)) {
    const auto record = best();
    for (Configuration& found : run_tasks(swappers.size(), random, budget, [&](Task& task) {
           return swappers[task.number]->walk(record ? *record : none, round, task);
         })) {
      offer(std::move(found));
    }
  }
  at_bound_ = has(ground.goal);
}

// Where there is room to spare this is done at once, and spreads the balls evenly.
void SwapSearch::try_random_bed(Budget& budget) {
  const FillOptions options{
      .sizes = options_.sizes, .gap = options_.gap, .margin = options_.margin};
  const BedSpace space(problem_.container, {});
  Best<Packing> unused;
  Filling filling{
      options, space, problem_, budget, unused, Random(options_.seed), SizeSequence(options.sizes)};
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

SwapGround SwapSearch::survey(bool fit, Random& random) const {
  const std::size_t samples = std::clamp<std::size_t>(4 * list_.radii.size(), 20'000, 400'000);
  const Centers points = interior_points(problem_.container, samples, random, problem_.stop);
  const Ball largest =
      find_largest_ball(problem_, survey_points(problem_.container, problem_.stop));
  SwapGround ground{list_, {largest.center, radius_in(largest, problem_)}, {}, 0, 0};
  ground.sites.resize(points.size());
  Blocks(points.size(), 1024).for_each([&](const Stretch& block) {
    for (std::size_t k = block.first; k < block.end() && !problem_.stop; ++k) {
      ground.sites[k] = {points[k], problem_.container.distance(points[k]) - problem_.clearance(0)};
    }
  });

  double equivalent = 0;  // The number of largest balls that have the volume of all.
  for (std::size_t ball = 0; ball < list_.radii.size(); ++ball)
    equivalent += std::pow(list_.share(ball), 3);
  const double filling = problem_.radius_at_density(equivalent, 0.55);
  ground.guess = std::min(std::max(filling, 1e-3 * ground.roomiest.radius), ground.roomiest.radius);
  ground.goal = fit ? list_.radii.front() : ground.roomiest.radius;
  return ground;
}

}  // namespace orbpack
