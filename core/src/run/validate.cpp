#include "run/validate.h"

#include <fmt/core.h>

#include <cmath>

#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "run/tunable.h"

namespace orbpack {

void require(bool holds, const char* name, const char* rule, double value) {
  if (!holds) throw InputError(fmt::format("the {} must be {}, not {}", name, rule, value));
}

void require_length(const char* name, double length, double least) {
  require(std::isfinite(length), name, "a finite number", length);
  require(least > 0 ? length > 0 : length >= 0, name, least > 0 ? "positive" : "zero or more",
          length);
  if (length < least || length > max_length) {
    throw InputError(
        fmt::format("the {} {} is beyond the limits of {} to {}", name, length, least, max_length));
  }
}

void require_count(std::size_t count) {
  require(count > 0, "count", "at least 1", 0);
  if (count > max_balls) {
    throw InputError(fmt::format("the count {} is over the limit of {} balls", count, max_balls));
  }
}

void validate(const SearchOptions& options) {
  if (const auto& seconds = options.time_limit) {
    require(*seconds > 0 && std::isfinite(*seconds), "time", "positive and finite", *seconds);
  }
  require(options.threads >= 0, "number of threads", "zero or more", options.threads);
  require_known_solvers(options.tuning);
}

}  // namespace orbpack
