#include "fill/size_sequence.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "orbpack/packing.h"

namespace orbpack {
namespace {

/// The inverse of the standard normal distribution. Newton's method converges from 0, because the
/// function bends one way on either side.
double normal_quantile(double share) {
  double z = 0;
  for (double step = 1; std::abs(step) > 1e-6;) {
    const double error = std::erfc(-z / std::numbers::sqrt2) / 2 - share;
    step = error * std::sqrt(2 * std::numbers::pi) * std::exp(z * z / 2);
    z -= step;
  }
  return z;
}

}  // namespace

// A list is dealt out as seats are by Sainte-Laguë's method: each size at even intervals.
SizeSequence::SizeSequence(const Sizes& sizes) : sizes_(sizes) {
  const auto deal = [&](double diameter, double frequency) {
    if (frequency > 0) schedule_.push_back({0.5 / frequency, 1 / frequency, diameter / 2});
  };
  if (const auto* counts = std::get_if<SizeCounts>(&sizes)) {
    for (const auto& [diameter, count] : *counts) deal(diameter, static_cast<double>(count));
  } else if (const auto* shares = std::get_if<SizeShares>(&sizes)) {
    for (const auto& [diameter, share] : *shares) deal(diameter, share / ball_volume(diameter));
  }
  std::make_heap(schedule_.begin(), schedule_.end());
}

double SizeSequence::next() {
  if (!schedule_.empty()) {
    std::pop_heap(schedule_.begin(), schedule_.end());
    const double radius = schedule_.back().radius;
    schedule_.back().due += schedule_.back().interval;
    std::push_heap(schedule_.begin(), schedule_.end());
    return radius;
  }
  // Multiples of the golden ratio fill the unit interval the most evenly.
  const double share = std::fmod(0.5 + drawn_.size() * (std::numbers::phi - 1), 1);
  if (const auto* range = std::get_if<UniformSizes>(&sizes_)) {
    return std::lerp(range->least, range->greatest, share) / 2;
  }
  const auto [mean, deviation] = std::get<LognormalSizes>(sizes_);
  const double variance = std::log1p(std::pow(deviation / mean, 2));
  const double z = normal_quantile(std::clamp(share, 1e-8, 1 - 1e-8));
  return mean / 2 * std::exp(std::sqrt(variance) * z - variance / 2);
}

std::span<const double> SizeSequence::first(std::size_t count) {
  while (drawn_.size() < count) drawn_.push_back(next());
  taken_.resize(drawn_.size());
  return std::span(drawn_).first(count);
}

std::vector<double> SizeSequence::take(double volume) {
  const std::size_t from = std::ranges::find(taken_, false) - taken_.begin();
  require_countable(from + volume / mean_volume(sizes_));
  std::vector<double> radii = exchange(true, from, volume);
  require_countable(static_cast<double>(from + radii.size()));
  return radii;
}

std::vector<double> SizeSequence::give_back(double volume) {
  const std::size_t end = taken_.rend() - std::find(taken_.rbegin(), taken_.rend(), true);
  return end > 1 ? exchange(false, end - 1, volume) : std::vector<double>();
}

std::vector<double> SizeSequence::exchange(bool taking, std::size_t from, double volume) {
  const double mean = mean_volume(sizes_);
  std::vector<double> radii;
  const auto accept = [&](std::size_t k) {
    taken_[k] = taking;
    radii.push_back(drawn_[k]);
    volume -= ball_volume(drawn_[k]);
  };
  std::optional<std::size_t> waiting;
  for (std::size_t k = from; taking || k > 0; k = taking ? k + 1 : k - 1) {
    // No size strays from its share by more than this.
    if (waiting && std::max(k, *waiting) - std::min(k, *waiting) > *waiting / 16 + 8) break;
    const double own = ball_volume(first(k + 1).back());
    if (taken_[k] == taking) continue;
    if (own <= volume + (radii.empty() ? 1.01 * mean : std::min(own, mean) / 2)) {
      accept(k);
    } else if (!waiting) {
      waiting = k;
    }
  }
  if (waiting && (radii.empty() || ball_volume(drawn_[*waiting]) < 2 * volume)) accept(*waiting);
  return radii;
}

double SizeSequence::bound() const {
  if (!schedule_.empty()) return std::ranges::max(schedule_, {}, &Entry::radius).radius;
  const auto* range = std::get_if<UniformSizes>(&sizes_);
  return range != nullptr ? range->greatest / 2 : 0;
}

double SizeSequence::kind_of(double radius) const {
  constexpr double kinds_in_an_octave = 12;
  return schedule_.empty() ? std::floor(kinds_in_an_octave * std::log2(radius)) : radius;
}

void require_countable(double count) {
  if (count <= max_balls) return;
  throw InputError(fmt::format(
      "the bed would have about {:.2g} balls, over the limit of {}; check the unit of the size",
      count, max_balls));
}

}  // namespace orbpack
