#pragma once

#include <cstddef>
#include <variant>
#include <vector>

// The sizes of balls, as a sieve gives them: by diameter.

namespace orbpack {

struct SizeCount {
  double diameter = 0;
  std::size_t count = 0;
};

struct SizeShare {
  double diameter = 0;
  double share = 0;  ///< Of the balls' volume. All shares add up to 1, within 0.005.
};

/// Lists in any order. A size may be listed twice, and may have no balls, as an empty sieve has.
using SizeCounts = std::vector<SizeCount>;
using SizeShares = std::vector<SizeShare>;

/// Every diameter in a range is as frequent, by number.
struct UniformSizes {
  double least = 0;
  double greatest = 0;
};

/// The mean and the standard deviation are those of the diameter itself, by number.
struct LognormalSizes {
  double mean = 0;
  double deviation = 0;
};

using Sizes = std::variant<SizeCounts, SizeShares, UniformSizes, LognormalSizes>;

inline Sizes one_size(double diameter) { return SizeShares{{diameter, 1}}; }

/// Throws InputError, naming what is wrong: no balls, a size that is not positive, shares that do
/// not add up, a range that is upside down.
void validate(const Sizes& sizes);

// These two take valid sizes.

std::size_t total_count(const SizeCounts& sizes);
/// Of one ball, by number.
double mean_volume(const Sizes& sizes);

}  // namespace orbpack
