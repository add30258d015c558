// Soft balls come to rest under a gravity that presses the lowest ones deep into each other. It is
// then eased off in stages, each of which leaves little to do for the next.

#include <algorithm>

#include "fill/methods.h"
#include "fill/scatter.h"
#include "fill/soft_bed.h"
#include "fill/thinning.h"

namespace orbpack {
namespace {

/// Eases gravity off from a first load on the lowest balls, as a share of the pitch, until the
/// balls are valid. Returns the misfits if they never are.
std::vector<std::size_t> lighten(SoftBed& soft, Balls& balls, double first_load) {
  std::vector<std::size_t> misfits;
  for (double load = first_load; load > soft.inflation() / 30; load /= 4) {
    soft.load(balls);
    const auto [low, high] =
        std::ranges::minmax(balls, {}, [](const Ball& it) { return it.center.z(); });
    const double layers = 1 + (high.center.z() - low.center.z()) / soft.mean_pitch();
    soft.settle(load / layers, {0.03, static_cast<int>(600 + 10 * layers)});
    if (load > 4 * soft.inflation()) continue;
    misfits = soft.misfits();
    if (misfits.empty()) break;
  }
  return misfits;
}

}  // namespace

Balls pour(Filling& filling, const std::vector<double>& radii) {
  const FillTuning& tuning = filling.tuning;
  const Reachable room = reachable(filling, radii);
  const double crowding = filling.volume_taken(radii) / room.volume;
  if (crowding > tuning.hopeless_crowding) return {};
  const double share = crowding / tuning.poured_fraction;
  const auto rank = static_cast<std::size_t>(std::min(share, 1.0) * room.heights.size());
  const double lowest_level = room.heights.front() + filling.problem.pitch(std::ranges::max(radii));
  const double level =
      rank < room.heights.size() ? std::max(room.heights[rank], lowest_level) : HUGE_VAL;
  Balls balls;
  scatter(filling, balls, radii, Spread::heaped, level);

  SoftBed soft(filling, tuning.resting_inflation);
  for (int pourings = 1;; ++pourings) {
    soft.load(balls);
    soft.ease({0.1, 30});
    const std::vector<std::size_t> misfits = lighten(soft, balls, tuning.first_load);
    if (misfits.empty()) break;
    if (pourings == tuning.most_pourings ||
        (balls.size() > 200 && misfits.size() > 0.7 * balls.size()))
      return {};
    resettle(filling, balls, soft.squeezes(), misfits);
  }
  roll_down(filling, balls);
  return balls;
}

Balls let_down(Filling& filling, Balls balls) {
  SoftBed soft(filling, filling.tuning.resting_inflation);
  Balls lowered = balls;
  if (lighten(soft, lowered, 2 * soft.inflation()).empty()) balls = std::move(lowered);
  roll_down(filling, balls);
  return balls;
}

}  // namespace orbpack
