#pragma once

#include <cmath>

#include "fuzz.h"
#include "orbpack/limits.h"
#include "orbpack/sizes.h"

namespace orbpack::fuzz {

inline void require_sound(const Sizes& sizes) {
  const auto is_length = [](double length) { return length > 0 && std::isfinite(length); };
  if (const auto* counts = std::get_if<SizeCounts>(&sizes)) {
    for (const auto& [size, count] : *counts) require(is_length(size) && count <= max_balls);
  } else if (const auto* shares = std::get_if<SizeShares>(&sizes)) {
    for (const auto& [size, share] : *shares) require(is_length(size) && share >= 0);
  } else if (const auto* range = std::get_if<UniformSizes>(&sizes)) {
    require(is_length(range->least) && is_length(range->greatest));
  } else {
    const auto [mean, deviation] = std::get<LognormalSizes>(sizes);
    require(is_length(mean) && deviation >= 0);
  }
}

}  // namespace orbpack::fuzz
