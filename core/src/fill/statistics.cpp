#include <algorithm>
#include <map>
#include <numeric>

#include "fill/bed_space.h"
#include "fill/inside_sampler.h"
#include "orbpack/bed_statistics.h"
#include "orbpack/measures.h"
#include "run/blocks.h"
#include "run/threads.h"

namespace orbpack {
namespace {

double mean_diameter(const Packing& packing) {
  if (!packing.mixed()) return 2 * packing.radius;
  return 2 * std::reduce(packing.radii.begin(), packing.radii.end()) / packing.radii.size();
}

/// The height up to which a bed is measured.
double level_of(const Container& container, const Packing& packing, const BedRules& rules) {
  if (!rules.settled) return HUGE_VAL;
  const double top = top_of(packing, 2);
  return std::max(top - mean_diameter(packing), (container.bounds().min().z() + top) / 2);
}

/// The bed's balls, wherever along a periodic axis they were given.
Balls balls_in(const BedSpace& space, const Packing& packing) {
  Balls balls = balls_of(packing);
  for (Ball& ball : balls) ball.center = space.wrapped(ball.center);
  return balls;
}

}  // namespace

double porosity(const Container& container, const Packing& packing, const BedRules& rules) {
  if (!rules.settled) return 1 - density(container, packing);
  const double level = level_of(container, packing, rules);
  double solid = 0;
  for (const auto& [center, radius] : balls_of(packing)) {
    const double cap = std::clamp(level - center.z() + radius, 0.0, 2 * radius);
    solid += std::numbers::pi * cap * cap * (radius - cap / 3);
  }
  constexpr int lines = 20'000;
  return 1 - solid / (share_below(container, 2, level, lines) * container.volume());
}

double mean_contacts(const Container& container, const Packing& packing, const BedRules& rules) {
  const BedSpace space(container, rules.periodic);
  const Balls balls = balls_in(space, packing);
  const BallGrid grid = space.grid(balls, rules.gap);
  // The smaller ball of a pair counts for both, since it need not look far.
  const auto count_in = [&](const Stretch& block) {
    std::size_t contacts = 0;
    for (std::size_t k = block.first; k < block.end(); ++k) {
      const double radius = balls[k].radius;
      const auto reach_to = [&](double other) {
        return radius + rules.gap + contact_tolerance * (radius + other + rules.gap);
      };
      const auto count = [&](const BallGrid::Near& near) {
        const double other = balls[near.number].radius;
        if (other < radius || near.offset.isZero(0) || near.distance > reach_to(other)) return;
        contacts += other > radius ? 2 : 1;
      };
      grid.for_each_near(balls[k].center, reach_to(packing.radius), count, radius);
    }
    return contacts;
  };
  std::size_t contacts = 0;
  run_on_threads(rules.threads, [&] { contacts = Blocks(balls.size(), 4096).reduce(count_in); });
  return static_cast<double>(contacts) / balls.size();
}

std::vector<PorosityAt> wall_profile(const Container& container, const Packing& packing,
                                     const BedRules& rules) {
  constexpr int steps = 100;
  constexpr double least_samples = 100;
  if (rules.periodic == Periodic{true, true, true}) return {};
  const BedSpace space(container, rules.periodic);
  const BallGrid grid = space.grid(balls_in(space, packing), 0);
  const double step = mean_diameter(packing) / 20;
  const std::size_t samples = container.traits().analytic ? 600'000 : 100'000;

  using Tally = Eigen::Array<double, steps, 2>;  // All points, and those in a pore.
  Tally tally;
  run_on_threads(rules.threads, [&] {
    const InsideSampler interior(space.walls(), space.below(level_of(container, packing, rules)), 0,
                                 samples / 8);
    const auto sample = [&](const Stretch& block) {
      Random random = Random(block.number).fork();
      Tally own = Tally::Zero();
      for (std::size_t k = 0; k < block.size; ++k) {
        const auto [point, distance] = interior.draw(random, steps * step);
        if (distance / step >= steps) continue;
        const auto bin = static_cast<int>(distance / step);
        own(bin, 0) += 1;
        own(bin, 1) += grid.room_at(point, 0) < 0 ? 0 : 1;
      }
      return own;
    };
    tally = Blocks(samples, 5000).reduce(sample);
  });
  std::vector<PorosityAt> profile;
  for (int bin = 0; bin < steps; ++bin) {
    if (tally(bin, 0) < least_samples) continue;
    profile.push_back({(bin + 0.5) * step, tally(bin, 1) / tally(bin, 0)});
  }
  return profile;
}

SizeDistribution size_distribution(const Packing& packing, std::size_t most_classes) {
  std::map<double, std::size_t> counts;  // By diameter.
  for (std::size_t k = 0; k < packing.centers.size(); ++k) ++counts[2 * packing.radius_of(k)];
  if (counts.empty()) return {};
  const double mean = mean_diameter(packing);
  double squared_deviations = 0;
  double squares = 0;
  double cubes = 0;
  for (const auto& [diameter, count] : counts) {
    squared_deviations += count * std::pow(diameter - mean, 2);
    squares += count * std::pow(diameter, 2);
    cubes += count * std::pow(diameter, 3);
  }
  const double least = counts.begin()->first;
  const double greatest = counts.rbegin()->first;

  const bool exact = counts.size() <= std::max<std::size_t>(most_classes, 1);
  std::vector<SizeClass> classes;
  const double ranges = std::max<double>(most_classes, 1);
  for (int k = 0; !exact && k < ranges; ++k) {
    classes.push_back({std::lerp(least, greatest, k / ranges),
                       std::lerp(least, greatest, (k + 1) / ranges), 0, 0});
  }
  for (const auto& [diameter, count] : counts) {
    if (exact) classes.push_back({diameter, diameter, 0, 0});
    SizeClass& own = *std::ranges::lower_bound(classes, diameter, {}, &SizeClass::greatest);
    own.count += count;
    own.share += count * std::pow(diameter, 3) / cubes;
  }
  return {least,
          greatest,
          mean,
          std::sqrt(squared_deviations / packing.centers.size()),
          cubes / squares,
          std::move(classes)};
}

}  // namespace orbpack
