#include "input/parse/packing_text.h"

#include <fmt/core.h>

#include "input/parse/csv_cells.h"
#include "input/parse/nest_json.h"
#include "input/parse/packing_csv.h"
#include "input/parse/packing_json.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/json_format.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

bool within_limit(const Vec3& point) { return point.cwiseAbs().maxCoeff() <= max_length; }

void check_range(std::string_view name, const std::optional<double>& value, double least) {
  if (value && (*value < least || *value > max_length)) {
    throw InputError(fmt::format("its {}, {:g}, is beyond the limits of {:g} to {:g}", name, *value,
                                 least, max_length));
  }
}

void check_ranges(const SavedPacking& saved) {
  check_range("radius", saved.radius, min_length);
  for (const double radius : saved.radii) check_range("radius", radius, min_length);
  check_range("gap", saved.gap, 0);
  check_range("margin", saved.margin, 0);
  check_range("scale", saved.scale, min_length);
  if (saved.pivot && !within_limit(*saved.pivot)) {
    throw InputError(fmt::format("its pivot is beyond the limit of {:g} mm", max_length));
  }
  for (std::size_t i = 0; i < saved.centers.size(); ++i) {
    if (!within_limit(saved.centers[i])) {
      throw InputError(fmt::format("center {} is beyond the limit of {:g} mm", i + 1, max_length));
    }
  }
}

/// Also for JSON that is damaged, so that the message is about JSON.
bool is_json(std::string_view content) {
  const std::string_view top = content.substr(0, 1000);
  return top.starts_with('{') || top.starts_with("[[") ||
         (top.starts_with('[') && content.ends_with(']')) ||
         top.find("\"centers\":") != std::string_view::npos;
}

/// Where a name in quotes first stands before a colon.
std::size_t place_of_key(std::string_view json, std::string_view quoted) {
  std::size_t place = json.find(quoted);
  for (; place != std::string_view::npos; place = json.find(quoted, place + 1)) {
    const std::size_t next = json.find_first_not_of(" \t\r\n", place + quoted.size());
    if (next != std::string_view::npos && json[next] == ':') break;
  }
  return place;
}

/// Searches no further than a packing's centers, which may be a gigabyte.
bool is_nest(std::string_view json) {
  const std::string_view head = json.substr(0, place_of_key(json, R"("centers")"));
  return place_of_key(head, R"("placements")") != std::string_view::npos;
}

SavedPacking packing_in(std::string_view text) {
  if (text.starts_with(placements_header)) {
    throw InputError("it lists a nest's placements without the parts' files; give the nest's JSON");
  }
  if (text.starts_with(lammps_title)) {
    throw InputError("it is a LAMMPS data file, and not JSON, CSV or STEP");
  }
  SavedPacking saved = is_json(trim(text)) ? parse_packing_json(text) : parse_packing_csv(text);
  check_ranges(saved);
  return saved;
}

}  // namespace

SavedPacking parse_packing(std::string_view bytes) {
  SavedResult saved = parse_result(bytes);
  if (auto* packing = std::get_if<SavedPacking>(&saved)) return std::move(*packing);
  throw InputError(
      fmt::format("it is {}, and not a packing of balls",
                  std::holds_alternative<SavedNest>(saved) ? "a nest of parts" : "a cutting plan"));
}

SavedResult parse_result(std::string_view bytes) {
  std::string storage;
  const std::string_view text = text_of(bytes, storage);
  if (!is_json(trim(text)) || !is_nest(text)) return packing_in(text);
  if (place_of_key(text, R"("stocks")") != std::string_view::npos) return parse_cut_json(text);
  return parse_nest_json(text);
}

}  // namespace orbpack::job
