#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "orbpack/nest.h"
#include "orbpack/periodic.h"
#include "orbpack/saved_shaping.h"

namespace orbpack::job {

/// What sets a bed apart from other packings.
struct BedForm {
  Periodic periodic{};
  bool settled = false;
};

/// A packing as a file gives it, in millimetres and not yet certified.
struct SavedPacking {
  std::vector<Vec3> centers;
  std::optional<double> radius;  ///< Absent if there are `radii`.
  std::optional<double> gap;
  std::optional<double> margin;
  std::uint64_t seed = 0;
  /// Set when the balls lie in a scaled copy of the container.
  std::optional<double> scale;
  std::optional<Vec3> pivot;
  std::optional<SavedShaping> shaping = {};
  std::vector<double> radii = {};  ///< One for each center, if the balls are of mixed sizes.
  std::optional<BedForm> bed = {};
  std::optional<Axis> along = {};  ///< Set if the balls were gathered at the low end of this axis.
};

}  // namespace orbpack::job
