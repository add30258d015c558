#include "input/parse/shaping_json.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <nlohmann/json.hpp>

#include "orbpack/errors.h"

namespace orbpack::job {

std::optional<SavedShaping> parse_shaping(const nlohmann::json& container) {
  using nlohmann::json;
  if (!container.contains("source")) return std::nullopt;
  const auto field = [&](const char* name, const char* wanted, const auto& suits) {
    json value = container.value(name, json());
    if (value.is_null() || std::invoke(suits, value)) return value;
    throw InputError(fmt::format("its container's \"{}\" is not {}", name, wanted));
  };
  const json source = field("source", "a name", &json::is_string);
  const json solid = field("solid", "a solid's number or \"all\"", [](const json& value) {
    return value == "all" || (value.is_number_unsigned() && value > 0);
  });
  const json inside = field("inside", "true or false", &json::is_boolean);
  const json level = field("level", "a number", &json::is_number);
  const json around = field("around", "a list of names", [](const json& value) {
    return value.is_array() &&
           std::all_of(value.begin(), value.end(), std::mem_fn(&json::is_string));
  });
  if (source.is_null()) return std::nullopt;

  SavedShaping shaping{source.get<std::string>()};
  if (solid.is_number()) shaping.solid = solid.get<std::size_t>();
  shaping.all_solids = solid.is_string();
  shaping.inside = inside == true;
  if (level.is_number()) shaping.level = level.get<double>();
  for (const json& name : around) shaping.around.push_back(name.get<std::string>());
  return shaping;
}

}  // namespace orbpack::job
