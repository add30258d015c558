#include "run/tunable.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "orbpack/errors.h"

namespace orbpack {
namespace {

InputError no_constant(std::string_view name) {
  return InputError(fmt::format("no solver has a constant '{}' to tune", name));
}

}  // namespace

Tunable::Tunable(std::string_view solver, const TuningValues& values)
    : prefix_(fmt::format("{}.", solver)), untaken_(values) {
  std::erase_if(untaken_, [&](const auto& entry) { return !entry.first.starts_with(prefix_); });
}

void Tunable::require_all_taken() const {
  if (!untaken_.empty()) throw no_constant(untaken_.begin()->first);
}

double Tunable::tuned(std::string_view name, double normal) {
  constexpr double farthest = 100;
  const auto given = untaken_.extract(prefix_ + std::string(name));
  if (!given) return normal;
  if (const double ratio = given.mapped() / normal; !(ratio >= 1 / farthest && ratio <= farthest)) {
    throw InputError(fmt::format("the constant '{}' must be from {:g} to {:g}, not {}", given.key(),
                                 normal / farthest, normal * farthest, given.mapped()));
  }
  return given.mapped();
}

void require_known_solvers(const TuningValues& values) {
  for (const auto& entry : values) {
    const auto owns = [&](std::string_view prefix) { return entry.first.starts_with(prefix); };
    if (std::ranges::none_of(std::array{"pack.", "fill.", "nest.", "flat."}, owns)) {
      throw no_constant(entry.first);
    }
  }
}

}  // namespace orbpack
