#include "orbpack/options.h"

#include <fmt/core.h>

#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "pack/lattice/stacking.h"
#include "run/validate.h"

namespace orbpack {
void validate(const Options& options) {
  if (!options.sizes.empty()) {
    if (options.count || options.radius) {
      throw InputError("a list of sizes stands in place of a count and a size, not beside them");
    }
    validate(Sizes(options.sizes));
  } else if (!options.count && !options.radius) {
    throw InputError("give a count, a size, or both");
  }
  if (options.count) require_count(*options.count);
  if (options.radius) require_length("radius", *options.radius, min_length);
  require_length("gap", options.gap, 0);
  require_length("margin", options.margin, 0);
  validate(options.search_options());
  if (const auto& axis = options.along) {
    require(*axis >= 0 && *axis <= 2, "axis", "0, 1 or 2", *axis);
    if (!options.count || !options.radius) {
      throw InputError("balls are gathered along an axis only for a count and a size together");
    }
  }
  require(options.step_factor > 0 && options.step_factor <= 1, "step factor",
          "above 0 and at most 1", options.step_factor);
  require(options.sweeps > 0, "number of sweeps", "at least 1", options.sweeps);
  StackingRule::parse(options.stacking);
  for (const Vec3& center : options.start) {
    if (!std::isfinite(center.squaredNorm())) {
      throw InputError("a center of the packing to start from is not finite");
    }
  }
}

}  // namespace orbpack
