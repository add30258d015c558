#pragma once

#include <vector>

#include "orbpack/periodic.h"

// What is measured of a bed. Any packing will do that has a ball. Results repeat exactly.

namespace orbpack {

/// How a bed was made.
struct BedRules {
  double gap = 0;
  Periodic periodic{};
  /// Whether it rests on the bottom. The space above it then does not count as pores.
  bool settled = false;
  int threads = 0;  ///< 0 for all cores.
};

/// The share of the bed's space that no ball takes. A settled bed is measured up to one mean
/// diameter below its top, where it is still whole.
double porosity(const Container& container, const Packing& packing, const BedRules& rules = {});

/// Two balls touch when they are within the gap and this share of their mean diameter.
inline constexpr double contact_tolerance = 0.002;

/// How many other balls one touches, on average.
double mean_contacts(const Container& container, const Packing& packing,
                     const BedRules& rules = {});

struct PorosityAt {
  double distance;  ///< From the wall.
  double porosity;
};

/// The porosity against the distance from the wall, ascending, in steps of a twentieth of the mean
/// diameter and up to five of them. It is sampled, in about 0.2 s. Empty if there is no wall.
std::vector<PorosityAt> wall_profile(const Container& container, const Packing& packing,
                                     const BedRules& rules = {});

/// The balls with a diameter from `least` to `greatest`. For one exact size, the two are equal.
struct SizeClass {
  double least;
  double greatest;
  std::size_t count;
  double share;  ///< Of the balls' volume.
};

/// All of diameters.
struct SizeDistribution {
  double least;
  double greatest;
  double mean;  ///< By number, as is the standard deviation.
  double deviation;
  double sauter_mean;  ///< Σd³ / Σd², which sets the drop of pressure through a bed.
  /// Ascending: each size, if there are at most `most_classes`, or else that many equal ranges.
  std::vector<SizeClass> classes;
};

SizeDistribution size_distribution(const Packing& packing, std::size_t most_classes = 20);

}  // namespace orbpack
