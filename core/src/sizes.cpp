#include "orbpack/sizes.h"

#include <fmt/core.h>

#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "orbpack/packing.h"

namespace orbpack {
namespace {

// Percentages that were rounded one by one seldom add up exactly.
constexpr double rounding_of_shares = 0.005;

void require_diameter(double diameter) {
  if (!(diameter > 0 && std::isfinite(diameter))) {
    throw InputError(fmt::format("a size must be positive and finite, not {}", diameter));
  }
  if (diameter < 2 * min_length || diameter > max_length) {
    throw InputError(fmt::format("the size {} is beyond the limits of {} to {}", diameter,
                                 2 * min_length, max_length));
  }
}

void check(const SizeCounts& sizes) {
  double total = 0;
  for (const auto& [diameter, count] : sizes) {
    require_diameter(diameter);
    total += static_cast<double>(count);
  }
  if (total == 0) throw InputError("the sizes list no balls");
  if (total > max_balls) {
    throw InputError(
        fmt::format("the sizes list {:.0f} balls, over the limit of {}", total, max_balls));
  }
}

void check(const SizeShares& sizes) {
  double total = 0;
  for (const auto& [diameter, share] : sizes) {
    require_diameter(diameter);
    if (!(share >= 0 && std::isfinite(share))) {
      throw InputError(fmt::format("the share of size {} must be zero or more, not {:.6g}%",
                                   diameter, 100 * share));
    }
    total += share;
  }
  if (std::abs(total - 1) > rounding_of_shares + 1e-12) {
    throw InputError(
        fmt::format("the shares of the sizes add up to {:.6g}%, not 100%", 100 * total));
  }
}

void check(const UniformSizes& sizes) {
  require_diameter(sizes.least);
  require_diameter(sizes.greatest);
  if (sizes.least > sizes.greatest) {
    throw InputError(fmt::format("a range of sizes must have the lesser first, not {} to {}",
                                 sizes.least, sizes.greatest));
  }
}

void check(const LognormalSizes& sizes) {
  require_diameter(sizes.mean);
  // Beyond that, a few giants hold all the volume, and no bed is a fair sample.
  if (!(sizes.deviation >= 0 && sizes.deviation <= 2 * sizes.mean)) {
    throw InputError(fmt::format(
        "the standard deviation of the sizes must be from 0 to twice their mean of {}, not {}",
        sizes.mean, sizes.deviation));
  }
}

double volume_of_one(const SizeCounts& sizes) {
  double volume = 0;
  for (const auto& [diameter, count] : sizes) volume += count * ball_volume(diameter / 2);
  return volume / total_count(sizes);
}

double volume_of_one(const SizeShares& sizes) {
  double volume = 0;
  double count = 0;
  for (const auto& [diameter, share] : sizes) {
    volume += share;
    count += share / ball_volume(diameter / 2);
  }
  return volume / count;
}

double volume_of_one(const UniformSizes& sizes) {
  const auto [a, b] = sizes;
  return ball_volume(0.5) * (a + b) * (a * a + b * b) / 4;
}

double volume_of_one(const LognormalSizes& sizes) {
  return ball_volume((sizes.mean + sizes.deviation * sizes.deviation / sizes.mean) / 2);
}

}  // namespace

void validate(const Sizes& sizes) {
  std::visit([](const auto& kind) { check(kind); }, sizes);
}

std::size_t total_count(const SizeCounts& sizes) {
  std::size_t total = 0;
  for (const SizeCount& size : sizes) total += size.count;
  return total;
}

double mean_volume(const Sizes& sizes) {
  return std::visit([](const auto& kind) { return volume_of_one(kind); }, sizes);
}

}  // namespace orbpack
