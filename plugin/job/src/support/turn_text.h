#pragma once

#include <fmt/core.h>

#include <array>
#include <string>
#include <string_view>

#include "orbpack/nest.h"
#include "orbpack/periodic.h"

// The words for turns and axes, in files and on the command line.

namespace orbpack::job {

// In the order of their enumerations.
inline constexpr std::array<std::string_view, 5> rule_names = {"free", "quarter", "z", "none",
                                                               "grain"};
inline constexpr std::string_view axis_names = "xyz";

inline std::string turn_text(const Turn& turn) {
  if (turn.rule == Turn::Rule::z && turn.degrees != 0) return fmt::format("z:{}", turn.degrees);
  return std::string(rule_names.at(static_cast<std::size_t>(turn.rule)));
}

inline std::string axis_text(Axis axis) { return {axis_names.at(static_cast<std::size_t>(axis))}; }

/// "xy".
inline std::string axes_text(const Periodic& periodic) {
  std::string text;
  for (std::size_t axis = 0; axis < periodic.size(); ++axis) {
    if (periodic[axis]) text += axis_names[axis];
  }
  return text;
}

}  // namespace orbpack::job
