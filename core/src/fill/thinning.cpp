#include "fill/thinning.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "fill/scatter.h"

namespace orbpack {
namespace {

/// A ball that is this share of its radius in the wall has no room there, whatever the others do.
constexpr double stuck_depth = 0.2;

/// Goes down the ranks, and takes each ball that touches none taken before and that `wants` wants.
template <class Wants>
std::vector<std::size_t> pick_apart(const Filling& filling, const Balls& balls,
                                    std::vector<std::size_t> numbers, std::span<const double> ranks,
                                    std::size_t most, const Wants& wants) {
  std::stable_sort(numbers.begin(), numbers.end(),
                   [&](std::size_t a, std::size_t b) { return ranks[a] > ranks[b]; });
  const double gap = filling.options.gap;
  BallGrid grid = filling.space.grid(radii_of(balls), gap);
  std::vector<std::size_t> taken;
  for (const std::size_t k : numbers) {
    if (taken.size() == most) break;
    const double reach = balls[k].radius + gap;
    if (grid.room_at(balls[k].center, reach) < reach || !wants(balls[k])) continue;
    grid.add(balls[k]);
    taken.push_back(k);
  }
  return taken;
}

}  // namespace

double excess_of(const Filling& filling, const Balls& balls, std::span<const Squeeze> squeezes,
                 double allowed) {
  double volume = 0;
  double strained = 0;
  for (std::size_t k = 0; k < balls.size(); ++k) {
    volume += filling.volume_taken(balls[k].radius);
    strained += filling.volume_taken(balls[k].radius) * squeezes[k].strain;
  }
  return 3 * (strained / volume - allowed);
}

std::vector<double> removal_ranks(const Balls& balls, std::span<const Squeeze> squeezes) {
  std::vector<double> ranks(balls.size());
  for (std::size_t k = 0; k < balls.size(); ++k) {
    const double in_wall = squeezes[k].in_wall / balls[k].radius;
    ranks[k] = std::max(squeezes[k].strain, in_wall) + (in_wall > stuck_depth ? 1 : 0);
  }
  return ranks;
}

void thin(const Filling& filling, Balls& balls, std::span<const double> radii,
          std::span<const double> ranks) {
  std::map<double, std::ptrdiff_t> quotas;
  for (const double radius : radii) ++quotas[filling.sizes.kind_of(radius)];
  const auto is_due = [&](const Ball& ball) {
    return quotas[filling.sizes.kind_of(ball.radius)]-- > 0;
  };
  std::vector<std::size_t> left(balls.size());
  std::iota(left.begin(), left.end(), 0);
  std::vector<std::size_t> gone;
  // Further rounds are for when too few stand apart.
  for (std::size_t before = SIZE_MAX; gone.size() < radii.size() && gone.size() != before;) {
    before = gone.size();
    std::vector<std::size_t> taken =
        pick_apart(filling, balls, left, ranks, radii.size() - gone.size(), is_due);
    std::ranges::sort(taken);
    std::erase_if(left, [&](std::size_t k) { return std::ranges::binary_search(taken, k); });
    gone.insert(gone.end(), taken.begin(), taken.end());
  }
  evict(balls, gone);
}

void evict(Balls& balls, std::span<const std::size_t> numbers) {
  for (const std::size_t k : numbers) balls[k].radius = 0;
  std::erase_if(balls, [](const Ball& ball) { return ball.radius == 0; });
}

void resettle(Filling& filling, Balls& balls, std::span<const Squeeze> squeezes,
              std::span<const std::size_t> misfits) {
  const std::vector<double> ranks = removal_ranks(balls, squeezes);
  // Twice the volume that is too much, so that what stays is loose.
  double relief = 0;
  for (const std::size_t k : misfits) {
    relief += std::min(1.0, 6 * ranks[k] + 0.01) * filling.volume_taken(balls[k].radius);
  }
  const auto is_needed = [&](const Ball& ball) {
    return std::exchange(relief, relief - filling.volume_taken(ball.radius)) > 0;
  };
  const std::vector<std::size_t> moved =
      pick_apart(filling, balls, {misfits.begin(), misfits.end()}, ranks, SIZE_MAX, is_needed);
  std::vector<double> radii(moved.size());
  std::ranges::transform(moved, radii.begin(), [&](std::size_t k) { return balls[k].radius; });
  evict(balls, moved);
  scatter(filling, balls, std::move(radii), Spread::spaced);
}

}  // namespace orbpack
