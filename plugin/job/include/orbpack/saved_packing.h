#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "orbpack/geometry.h"
#include "orbpack/saved_shaping.h"

namespace orbpack::job {

/// A packing as a file gives it, in millimetres and not yet certified.
struct SavedPacking {
  std::vector<Vec3> centers;
  std::optional<double> radius;
  std::optional<double> gap;
  std::optional<double> margin;
  std::uint64_t seed = 0;
  /// Set when the balls lie in a scaled copy of the container.
  std::optional<double> scale;
  std::optional<Vec3> pivot;
  std::optional<SavedShaping> shaping = {};
};

}  // namespace orbpack::job
