#include "pack/sizes/swapper.h"

#include <algorithm>
#include <numeric>

#include "pack/soft/moves.h"

namespace orbpack {
namespace {

constexpr int sites_tried = 100;

double mean_half_pitch(const SizeList& list, double radius) {
  const double mean = std::reduce(list.radii.begin(), list.radii.end()) / list.radii.size();
  const double share = mean / list.radii.front();
  // The force that resists the radius goes with the sizes, so pressures mean the same for any list.
  return share * (list.problem.pitch(radius) / 2 - (1 - share) * radius);
}

}  // namespace

Swapper::Swapper(const SwapProblem& problem, const PackTuning& tuning)
    : problem_(problem),
      tuning_(tuning),
      list_(problem.list),
      count_(list_.radii.size()),
      relaxer_(list_.problem, mean_half_pitch(list_, problem.guess)) {}

Configuration Swapper::random_start(Random& random) {
  Configuration start{Centers(count_), problem_.guess};
  for (std::size_t ball = 0; ball < count_; ++ball) {
    // Only the largest few are worth keeping apart.
    start.centers[ball] = hole_for(ball, start, std::min<std::size_t>(ball, 64), 8, random);
  }
  if (problem_.guess > 0.7 * problem_.roomiest.radius && random.chance(0.5)) {
    start.centers.front() = problem_.roomiest.center;
  }
  return start;
}

Configuration Swapper::loosened(const Configuration& start) {
  const double radius = 0.95 * start.radius;
  relaxer_.load(list_.packing({start.centers, radius}));
  relaxer_.ease({1e-3, 200}, 0.01 * radius * list_.share(count_ - 1));
  return {relaxer_.centers_as_loaded(), radius};
}

Configuration Swapper::pressed(Configuration soft, double pressure, Random& random) {
  constexpr int most_rounds = 20;
  pressure_ = pressure;
  for (int round = 0;; ++round) {
    soft = settle(soft, -HUGE_VAL).soft;
    if (round == most_rounds || list_.problem.stop) return soft;
    // Many times the overlap that the pressure explains. Two balls can share one cage for good.
    const double too_deep = (pressure + 0.05) * soft.radius;
    const std::vector<Squeeze> squeezes = relaxer_.squeezes_as_loaded(soft.radius);
    std::vector<std::size_t> stuck;
    for (std::size_t ball = 0; ball < count_; ++ball) {
      const double depth = std::max(squeezes[ball].deepest, squeezes[ball].in_wall);
      if (depth > too_deep * std::sqrt(list_.share(ball))) stuck.push_back(ball);
    }
    if (stuck.empty()) return soft;
    // One of two is enough, and it should be the smaller.
    for (const std::size_t ball : stuck) {
      if (ball != stuck.back() &&
          (list_.share(ball) > 2 * list_.share(stuck.back()) || random.chance(0.5)))
        continue;
      soft.centers[ball] =
          hole_for(ball, soft, std::min(count_, tuning_.short_list), sites_tried, random);
    }
  }
}

Configuration Swapper::walk(const Configuration& best, Work work, Task& task) {
  record_ = best.radius;
  while (task.work < work && !list_.problem.stop &&
         !list_.problem.reaches(record_, problem_.goal)) {
    if (hops_left_-- > 0) {
      hop(task.random);
    } else {
      begin_walk(best, task.random);
    }
    task.work += take_work();
  }
  return std::exchange(found_, {});
}

void Swapper::begin_walk(const Configuration& best, Random& random) {
  const bool refines = best.radius > 0 &&
                       (count_ > tuning_.short_list || random.chance(tuning_.list_refining_share));
  pressure_ = (refines ? tuning_.list_refining : tuning_.list_exploring).draw(random);
  temperature_ = tuning_.list_temperature.draw(random) / count_;
  patience_ = static_cast<int>(std::min(tuning_.list_patience.draw(random) * count_ * count_, 2e4));
  hops_left_ = patience_;
  here_ = settle(refines ? best : random_start(random), -HUGE_VAL);
  best_score_ = here_.rest.score;
  release(here_);
}

void Swapper::hop(Random& random) {
  Configuration soft = here_.soft;
  if (random.chance(tuning_.swap_share)) {
    do {
      swap_similar(soft.centers, random);
    } while (random.chance(0.2));
  } else {
    // Small balls get caught between large ones, and large ones seldom find a hole.
    const std::size_t ball = std::max(random.below(count_), random.below(count_));
    soft.centers[ball] = hole_for(ball, soft, count_, sites_tried, random);
  }
  const double least_score =
      metropolis_bar(here_.rest.score, temperature_ * problem_.guess, random);
  Basin basin = settle(soft, least_score);
  if (basin.rest.score < least_score) return;
  here_ = std::move(basin);
  if (here_.rest.score > best_score_ + 1e-6 * problem_.guess) {
    best_score_ = here_.rest.score;
    hops_left_ = patience_;
  }
  release(here_);
}

void Swapper::swap_similar(Centers& centers, Random& random) const {
  const std::vector<double>& radii = list_.radii;
  const std::size_t ball = random.below(count_);
  // A few sizes up or down the list, and any ball of that size.
  const bool up =
      radii[ball] == radii.back() || (radii[ball] != radii.front() && random.chance(0.5));
  const auto like = [&](double radius) {
    return std::equal_range(radii.begin(), radii.end(), radius, std::greater());
  };
  auto [first, last] = like(radii[ball]);
  do {
    std::tie(first, last) = like(up ? first[-1] : *last);
  } while (first != radii.begin() && last != radii.end() && random.chance(0.4));
  std::swap(centers[ball], centers[first - radii.begin() + random.below(last - first)]);
}

Vec3 Swapper::hole_for(std::size_t ball, const Configuration& soft, std::size_t present, int tries,
                       Random& random) {
  const double radius = list_.share(ball) * soft.radius;
  const double scale = soft.radius / list_.radii.front();
  Ball best{.radius = -HUGE_VAL};
  for (int k = 0; k < tries && best.radius < radius; ++k) {
    Ball site = random.pick(problem_.sites);
    for (std::size_t other = 0; other < present && site.radius > best.radius; ++other) {
      const double room = (soft.centers[other] - site.center).norm() - scale * list_.radii[other];
      site.radius = std::min(site.radius, room);
    }
    if (site.radius > best.radius) best = site;
  }
  work_ += tries * (10.0 + present / 2.0);
  // No two balls may start at one point, from where nothing pushes them apart.
  return best.center + radius / 100 * random.in_cube();
}

Swapper::Basin Swapper::settle(const Configuration& soft, double least_score) {
  relaxer_.load(list_.packing(soft));
  const Rest rest = compress(pressure_, least_score);
  if (rest.score < least_score) return {};
  return {{relaxer_.centers_as_loaded(), relaxer_.radius()}, rest};
}

Rest Swapper::compress(double pressure, double least_score) {
  const int iterations = static_cast<int>(std::clamp(1e7 / count_, 100.0, 4000.0));
  return relaxer_.compress(pressure, {0.03 * std::sqrt(pressure), iterations, least_score});
}

void Swapper::release(const Basin& basin) {
  const double least = record_ + 1e-7 * problem_.guess;
  const bool is_known = std::abs(basin.rest.score - released_score_) < 1e-6 * problem_.guess;
  if (basin.rest.extrapolated < std::min(least, problem_.goal) || is_known) return;
  released_score_ = basin.rest.score;
  relaxer_.load(list_.packing(basin.soft));
  Rest rest = basin.rest;
  for (double pressure = pressure_; pressure > (count_ > tuning_.short_list ? 1e-4 : 1e-8);) {
    rest = compress(pressure /= tuning_.hop_release_step, record_);
    if (rest.extrapolated < record_) return;
  }
  if (rest.extrapolated > (1 - 1e-6) * problem_.goal) {  // It may be an exact fit.
    relaxer_.set_radius(problem_.goal);
    relaxer_.separate({1e-6, 2000});
  }
  Configuration hard = list_.hardened({relaxer_.centers_as_loaded(), relaxer_.radius()});
  work_ += list_.problem.measuring_work(count_);
  if (hard.radius <= record_) return;
  record_ = hard.radius;
  found_ = std::move(hard);
}

}  // namespace orbpack
