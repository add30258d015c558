// The sizes are given, so the unknown is the count. The bed is overfilled and its balls are
// swollen, which presses every region, thin or thick, and lets the holes of removed balls close. As
// the swelling falls, the hardest pressed balls go, until those that remain are strained by it
// alone.

#include <algorithm>

#include "fill/methods.h"
#include "fill/scatter.h"
#include "fill/soft_bed.h"
#include "fill/thinning.h"

namespace orbpack {
namespace {

// Shares of the pitch. At the first, the hole of a removed ball closes without a trace, and each
// is about a third of the last.
constexpr std::array swellings{0.1, 0.033, 0.011, 0.0037, 0.0012};

class Jammer {
 public:
  explicit Jammer(Filling& filling) : filling_(filling) {}

  Balls run() {
    overfill();
    for (const double swelling : swellings) {
      balance(swelling);
      if (!filling_.options.settle) offer_loose_bed(1.3 * swelling + 0.005);
    }
    return release();
  }

 private:
  void overfill() {
    const double mean = mean_volume(filling_.options.sizes);
    const double each =
        filling_.volume_taken(std::cbrt(mean / ball_volume(1))) / tuning_.overfilled_fraction;
    constexpr double largest_sample = 1e5;
    const double most = std::min(filling_.space.container.volume() / each, largest_sample);
    const double room =
        reachable(filling_, filling_.sizes.first(static_cast<std::size_t>(most) + 1)).volume;
    filling_.sizes.give_back_all();
    scatter(filling_, balls_, filling_.sizes.take(room / each * mean), Spread::heaped);
  }

  /// Adds this share of the balls' volume, or takes it out if it is negative.
  void change_by(double share, std::span<const Squeeze> squeezes) {
    const double volume = share * volume_of(balls_);
    if (share > 0) {
      scatter(filling_, balls_, filling_.sizes.take(volume), Spread::spaced);
    } else {
      thin(filling_, balls_, filling_.sizes.give_back(-volume), removal_ranks(balls_, squeezes));
    }
  }

  /// Finds the count at which the balls are strained by the swelling alone.
  void balance(double swelling) {
    constexpr int most_rounds = 24;
    constexpr double near_enough = 0.15;
    const double strain = tuning_.balanced_strain * (swelling + tuning_.inflation);
    const Termination until{3e-3, static_cast<int>(20 * iteration_factor_ / std::sqrt(swelling))};
    const bool first = swelling == swellings.front();
    double gain = 0.8;
    double change = 0;
    for (int round = 0;; ++round) {
      soft_.load(balls_, swelling);
      soft_.ease(until);
      const std::vector<Squeeze> squeezes = soft_.squeezes();
      const double excess = excess_of(filling_, balls_, squeezes, strain);
      if (std::abs(excess) < near_enough * 3 * strain || round == most_rounds) return;
      // Where nothing is strained there is no telling how much room there is.
      const bool is_loose = excess < -0.9 * 3 * strain;
      if (change > 0 && is_loose) gain *= 2;
      if (change * excess > 0) gain = std::min(gain, 1.0) / 2;
      if (gain < 0.15) return;  // It swings to and fro, as one giant goes in and out.
      change = -gain * std::min(excess, 9 * strain);
      // A small count swings by whole balls. One too many is mended later, and one too few is not.
      if (std::abs(change) * balls_.size() < (change < 0 ? 1 : 0.25) && !(is_loose && first))
        return;
      change_by(std::clamp(change, -0.3, 0.5), squeezes);
    }
  }

  /// Makes a valid bed for whoever stops early, by leaving out this share of the balls.
  void offer_loose_bed(double share) {
    constexpr double least_gain = 0.015;  // Less is not worth the descent.
    const auto best = filling_.best.get();
    const double to_beat = best ? ball_volume(*best) : 0;
    if ((1 - share) * volume_of(balls_) < (1 + least_gain) * to_beat) return;
    Balls loose = balls_;
    thin(filling_, loose, filling_.sizes.first(static_cast<std::size_t>(share * balls_.size())),
         removal_ranks(balls_, soft_.squeezes()));
    soft_.load(loose);
    soft_.ease({0.01, static_cast<int>(40 / std::sqrt(share))});
    evict(loose, soft_.invalid());
    if (volume_of(loose) > to_beat) filling_.best.set(packing_of(loose));
  }

  /// Takes out balls until the rest are valid.
  Balls release() {
    constexpr int most_rounds = 40;
    for (int round = 0;; ++round) {
      const std::vector<std::size_t> misfits =
          soft_.separate(balls_, static_cast<int>(300 * iteration_factor_));
      if (misfits.empty()) return std::move(balls_);
      if (round == most_rounds || balls_.size() == 1) {
        const Ball alone{filling_.roomiest.center, balls_.front().radius};
        evict(balls_, soft_.invalid());
        return balls_.empty() ? Balls{alone} : std::move(balls_);
      }
      const std::vector<Squeeze> squeezes = soft_.squeezes();
      const double excess = excess_of(filling_, balls_, squeezes, 0.1 * tuning_.inflation);
      // Trouble that is local shows little in the excess, so the steps grow.
      const double least = std::clamp(std::pow(1.4, round) - 2, 1.0, 1 + misfits.size() / 2.0);
      change_by(-std::max(least / balls_.size(), std::min(excess, 0.1)), squeezes);
    }
  }

  Filling& filling_;
  const FillTuning& tuning_ = filling_.tuning;
  SoftBed soft_{filling_, tuning_.inflation};
  double iteration_factor_ = iteration_factor(filling_.options.search.effort);
  Balls balls_;
};

}  // namespace

Balls jam(Filling& filling) {
  const double enough_balls =
      filling.tuning.enough_balls * iteration_factor(filling.options.search.effort);
  Balls fullest = Jammer(filling).run();
  for (int tries = 1; tries < filling.tuning.most_jams && tries * fullest.size() < enough_balls;
       ++tries) {
    if (!filling.options.settle) filling.best.set(packing_of(fullest));
    Balls other = Jammer(filling).run();
    if (volume_of(other) > volume_of(fullest)) fullest = std::move(other);
  }
  return fullest;
}

}  // namespace orbpack
