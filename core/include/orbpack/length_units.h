#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

namespace orbpack {

struct LengthUnit {
  double millimetres;
  std::string_view symbol;
  std::string_view plural;                      ///< As messages and files have it.
  std::array<std::string_view, 4> other_names;  ///< As people and other programs write it.
};

namespace units {
inline constexpr LengthUnit um{
    1e-3, "um", "micrometres", {"micron", "microns", "\u00B5m", "\u03BCm"}};
inline constexpr LengthUnit mm{1, "mm", "millimetres", {"millimetre", "millimeter", "millimeters"}};
inline constexpr LengthUnit cm{
    10, "cm", "centimetres", {"centimetre", "centimeter", "centimeters"}};
inline constexpr LengthUnit m{1000, "m", "metres", {"metre", "meter", "meters"}};
inline constexpr LengthUnit in{25.4, "in", "inches", {"inch", "\"", "\u2033", "\u201D"}};
inline constexpr LengthUnit ft{304.8, "ft", "feet", {"foot", "'"}};

inline constexpr std::array all = {um, mm, cm, m, in, ft};
}  // namespace units

/// The unit that has this name, in lower case.
inline std::optional<LengthUnit> length_unit(std::string_view name) {
  if (name.empty()) return std::nullopt;
  for (const LengthUnit& unit : units::all) {
    if (name == unit.symbol || name == unit.plural ||
        std::ranges::count(unit.other_names, name) > 0) {
      return unit;
    }
  }
  return std::nullopt;
}

}  // namespace orbpack
