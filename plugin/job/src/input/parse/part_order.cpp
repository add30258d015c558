#include "input/parse/part_order.h"

#include <fmt/core.h>

#include <algorithm>

#include "input/parse/container_spec.h"
#include "input/parse/csv_cells.h"
#include "input/parse/quantity.h"
#include "orbpack/errors.h"
#include "support/text.h"
#include "support/turn_text.h"

namespace orbpack::job {
namespace {

double parse_degrees(std::string_view angle, std::string_view turn) {
  constexpr double finest = 0.1;
  constexpr double full = 360;
  for (const std::string_view sign : {"\u00B0", "deg"}) {
    if (angle.ends_with(sign)) angle.remove_suffix(sign.size());
  }
  const double degrees = cell_number(trim(angle)).value_or(0);
  if (degrees >= finest && degrees <= full) return degrees;
  throw InputError(
      fmt::format("{} needs an angle from {} to {} degrees", excerpt(turn), finest, full));
}

Turn turn_among(std::string_view text, Turn::Rule last, std::string_view choices) {
  const std::string lower = lower_case(trim(text));
  const auto words = split(lower, ':');
  const auto* const name = std::ranges::find(rule_names, trim(words[0]));
  const auto rule = static_cast<Turn::Rule>(name - rule_names.begin());
  if (rule > last || words.size() > (rule == Turn::Rule::z ? 2U : 1U)) {
    throw InputError(fmt::format("{} is not one of {}", excerpt(text), choices));
  }
  return {rule, words.size() == 2 ? parse_degrees(words[1], text) : 0};
}

/// What comes before the last colon and after it, unless that is part of a spec or a folder.
std::pair<std::string, std::optional<std::string_view>> split_argument(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  const std::string_view file = text.substr(0, colon);
  if (colon == std::string_view::npos || names_a_spec(file) || lower_case(trim(file)) == "sheet" ||
      text.find('/', colon) != std::string_view::npos) {
    return {std::string(text), std::nullopt};
  }
  return {std::string(file), text.substr(colon + 1)};
}

}  // namespace

Turn parse_turn(std::string_view text) {
  return turn_among(text, Turn::Rule::none, "free, quarter, z, z:DEGREES and none");
}

Turn parse_cut_turn(std::string_view text) {
  return turn_among(text, Turn::Rule::grain, "free, quarter, z, z:DEGREES, grain and none");
}

Axis parse_axis(std::string_view text) {
  const std::string name = lower_case(trim(text));
  const std::size_t axis = axis_names.find(name);
  if (name.size() == 1 && axis != std::string_view::npos) return static_cast<Axis>(axis);
  throw InputError(fmt::format("{} is not one of x|y|z", excerpt(text)));
}

Periodic parse_axes(std::string_view text) {
  std::string letters = lower_case(trim(text));
  std::erase(letters, ',');
  Periodic axes{};
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    axes[axis] = letters.find(axis_names[axis]) != std::string::npos;
  }
  if (letters == "none" || (any_axis(axes) && letters.size() == axes_text(axes).size()))
    return axes;
  throw InputError(fmt::format("{} is not a choice of axes, such as xy or xyz", excerpt(text)));
}

std::size_t parse_part_quantity(std::string_view text) {
  text = trim(text);
  // Three zeros may be thousands, and are refused below.
  for (const std::string_view zeros : {",0", ",00"}) {
    if (text.ends_with(zeros)) text.remove_suffix(zeros.size());
  }
  return parse_whole_number(text, 1, max_parts);
}

bool is_most(std::string_view quantity) { return lower_case(trim(quantity)) == "most"; }

PartOrder parse_part_argument(std::string_view text) {
  const auto [file, quantity] = split_argument(text);
  if (!quantity || is_most(*quantity)) return {.file = file, .most = quantity.has_value()};
  try {
    return {file, parse_part_quantity(*quantity)};
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("for the part '{}', the quantity {}", printable(file), error.what()));
  }
}

SheetOrder parse_sheet_argument(std::string_view text) {
  const auto [file, count] = split_argument(text);
  try {
    return count ? SheetOrder{file, parse_part_quantity(*count)} : SheetOrder{file};
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("for the sheet '{}', the count {}", printable(file), error.what()));
  }
}

}  // namespace orbpack::job
