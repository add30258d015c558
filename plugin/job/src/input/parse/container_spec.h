#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace orbpack::job {

struct ContainerSpec {
  enum class Kind { ellipsoid, sphere, box, cylinder };
  Kind kind;
  std::vector<double> lengths;  ///< As many as the kind takes, in millimetres.
};

/// Reads "ellipsoid:A,B,C", "sphere:R", "box:X,Y,Z" or "cylinder:R,H". Returns nothing for text
/// that does not start with a word and a colon, and throws InputError for a spec that is wrong.
std::optional<ContainerSpec> parse_container_spec(std::string_view text);

/// Whether the word is one of those that start a spec, and whether the text starts with one.
bool names_a_spec(std::string_view word);
bool starts_as_spec(std::string_view text);

struct SheetSpec {
  double x, y;
  std::optional<double> thickness;
};

bool is_sheet_spec(std::string_view text);
/// Reads "sheet:X,Y" or "sheet:X,Y,THICKNESS". Throws InputError.
SheetSpec parse_sheet_spec(std::string_view text);

}  // namespace orbpack::job
