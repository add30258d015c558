#include "output/json_layout.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>

#include "output/center_rows.h"

namespace orbpack::job {
namespace {

// In the order of its enumeration.
constexpr std::array reason_names = {"effort", "time", "goal", "interrupted", "nothing_to_gain"};

std::string one_line(const Json& value);

std::string members(const Json& parent, std::string_view separator) {
  std::vector<std::string> parts;
  for (const auto& [key, value] : parent.items()) {
    parts.push_back(parent.is_object() ? fmt::format("\"{}\": {}", key, one_line(value))
                                       : one_line(value));
  }
  return fmt::to_string(fmt::join(parts, separator));
}

/// As `dump`, but numbers have the 17 digits that the format promises.
std::string one_line(const Json& value) {
  if (value.is_object()) return fmt::format("{{{}}}", members(value, ", "));
  if (value.is_array()) return fmt::format("[{}]", members(value, ", "));
  if (value.is_number_float() && std::isfinite(value.get<double>())) return exact_text(value);
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// The name of a violation's list, and its item there.
using Listed = std::pair<const char*, Json>;

Listed listed_as(const PartOverlap& it) {
  return {"overlaps", {{"placements", {it.first + 1, it.second + 1}}, {"depth", it.depth}}};
}

Listed listed_as(const PartProtrusion& it) {
  return {"protrusions", {{"placement", it.placement + 1}, {"depth", it.depth}}};
}

Listed listed_as(const TooNear& it) {
  Json json = it.other ? Json{{"placements", {it.placement + 1, *it.other + 1}}}
                       : Json{{"placement", it.placement + 1}};
  json["doubt"] = it.doubt;
  return {"too_near", json};
}

Listed listed_as(const WrongTurn& it) {
  return {"wrong_turns", Json{{"placement", it.placement + 1}}};
}

Listed listed_as(const WrongCount& it) {
  return {"wrong_counts",
          {{"part", it.part + 1}, {"placed", it.placed}, {"quantity", it.quantity}}};
}

Listed listed_as(const WrongThickness& it) {
  return {"wrong_thicknesses", Json{{"placement", it.placement + 1}}};
}

Listed listed_as(const TooManySheets& it) {
  return {"too_many_sheets", {{"supply", it.kind + 1}, {"used", it.used}, {"count", it.count}}};
}

}  // namespace

std::string opened(const Json& object) { return fmt::format("{{\n  {}", members(object, ",\n  ")); }

std::string list_field(std::string_view name, const Json& items) {
  return fmt::format(",\n  \"{}\": [\n    {}\n  ]", name, members(items, ",\n    "));
}

std::string document(const Json& object) { return opened(object) + "\n}\n"; }

const char* reason_name(StopReason reason) {
  return reason_names.at(static_cast<std::size_t>(reason));
}

Json matrix_json(const Pose& pose) {
  Json rows = Json::array();
  for (int row = 0; row < 3; ++row) {
    rows.push_back({pose(row, 0), pose(row, 1), pose(row, 2), pose(row, 3)});
  }
  return rows;
}

void add_violations(Json& verdict, std::span<const Violation> violations) {
  for (const Violation& violation : violations) {
    auto [list, item] = std::visit([](const auto& it) { return listed_as(it); }, violation);
    verdict[list].push_back(std::move(item));
  }
}

}  // namespace orbpack::job
