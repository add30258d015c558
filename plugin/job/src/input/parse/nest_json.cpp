#include "input/parse/nest_json.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "input/parse/json_text.h"
#include "input/parse/part_order.h"
#include "input/parse/quantity.h"
#include "input/parse/shaping_json.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/json_format.h"
#include "support/limits.h"

namespace orbpack::job {
namespace {

/// The members of an object, each of which may be absent or null.
class Members {
 public:
  /// `whose` starts a message: "its", or "part 2's".
  Members(const nlohmann::json& object, std::string whose)
      : object_(object), whose_(std::move(whose)) {}

  const nlohmann::json& operator[](const char* name) const {
    static const nlohmann::json nothing;
    return object_.contains(name) ? object_[name] : nothing;
  }

  [[noreturn]] void refuse(const char* name, std::string_view why) const {
    throw InputError(fmt::format("{} \"{}\" {}", whose_, name, why));
  }

  std::optional<double> number(const char* name, double least, double most) const {
    const nlohmann::json& value = (*this)[name];
    if (value.is_null()) return std::nullopt;
    if (value.is_number() && value.get<double>() >= least && value.get<double>() <= most) {
      return value.get<double>();
    }
    refuse(name, fmt::format("is not a number from {:g} to {:g}", least, most));
  }

  std::optional<std::size_t> count(const char* name, std::size_t most) const {
    const auto value = number(name, 1, most);
    if (value && *value != std::floor(*value)) refuse(name, "is not a whole number");
    return value ? std::optional(static_cast<std::size_t>(*value)) : std::nullopt;
  }

  template <class Value>
  std::optional<Value> text(const char* name, Value (*parse)(std::string_view)) const {
    const nlohmann::json& value = (*this)[name];
    if (value.is_null()) return std::nullopt;
    if (!value.is_string()) refuse(name, "is not text");
    try {
      return parse(value.get<std::string>());
    } catch (const InputError& error) {
      refuse(name, error.what());
    }
  }

  std::string text(const char* name) const {
    return text(
               name, +[](std::string_view value) { return std::string(value); })
        .value_or("");
  }

  const nlohmann::json& list(const char* name, std::size_t most) const {
    const nlohmann::json& value = (*this)[name];
    if (!value.is_array() || value.empty()) refuse(name, "is not a list of one or more");
    if (value.size() > most) refuse(name, fmt::format("are over the limit of {}", most));
    return value;
  }

 private:
  const nlohmann::json& object_;
  std::string whose_;
};

PartOrder saved_part(const Members& part, double unit) {
  if (part.text("file").empty()) part.refuse("file", "is missing");
  PartOrder order{part.text("file"), part.count("quantity", max_parts),
                  part.text("turn", parse_turn), part.text("name"),
                  part.number("file_unit", min_length, max_length)};
  if (const nlohmann::json& volume = part["volume"]; volume.is_number()) {
    order.saved_volume = volume.get<double>() * unit * unit * unit;
  }
  return order;
}

PlacedPart saved_placement(const Members& placement, std::size_t kinds, double unit) {
  const auto number = placement.count("part", kinds);
  if (!number) placement.refuse("part", "is missing");
  PlacedPart placed{*number - 1};
  const nlohmann::json& rows = placement["matrix"];
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 4; ++column) {
      if (!rows.is_array() || rows.size() != 3 || !rows[row].is_array() || rows[row].size() != 4 ||
          !rows[row][column].is_number()) {
        placement.refuse("matrix", "is not three rows of four numbers");
      }
      placed.pose(row, column) = rows[row][column].get<double>() * (column == 3 ? unit : 1);
    }
  }
  if (placed.pose.affine().cwiseAbs().maxCoeff() > max_length) {
    placement.refuse("matrix", fmt::format("is beyond the limit of {:g} mm", max_length));
  }
  return placed;
}

nlohmann::json nest_document(std::string_view text) {
  if (text.size() > max_nest_bytes) {
    throw InputError(
        fmt::format("it is larger than the limit of {} MB for a nest", max_nest_bytes / 1'000'000));
  }
  check_json_limits(text);
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    refuse_json(text, error.byte);
  } catch (const nlohmann::json::out_of_range&) {
    throw InputError("it has a number that is too large");
  }
}

}  // namespace

SavedNest parse_nest_json(std::string_view text) {
  const nlohmann::json document = nest_document(text);
  const Members nest(document, "its");
  if (!nest["format"].is_null() && nest["format"] != nest_json_format) {
    nest.refuse("format",
                fmt::format("is not {}, in which this orbpack reads nests", nest_json_format));
  }
  const double unit = nest.text("unit", parse_unit).value_or(1);

  SavedNest saved;
  for (const nlohmann::json& part : nest.list("parts", max_kinds)) {
    const Members members(part, fmt::format("part {}'s", saved.parts.size() + 1));
    saved.parts.push_back(saved_part(members, unit));
  }
  for (const nlohmann::json& placement : nest.list("placements", max_parts)) {
    const Members members(placement, fmt::format("placement {}'s", saved.placements.size() + 1));
    saved.placements.push_back(saved_placement(members, saved.parts.size(), unit));
  }
  const std::size_t count = saved.placements.size();
  if (nest.count("count", max_parts).value_or(count) != count) {
    nest.refuse("count", fmt::format("is not that of its {} placements", count));
  }

  if (const auto gap = nest.number("gap", 0, max_length / unit)) saved.gap = *gap * unit;
  if (const auto margin = nest.number("margin", 0, max_length / unit))
    saved.margin = *margin * unit;
  saved.along = nest.text("along", parse_axis);
  if (nest["seed"].is_number_unsigned()) saved.seed = nest["seed"].get<std::uint64_t>();
  saved.shaping = parse_shaping(nest["container"]);
  if (saved.shaping && saved.shaping->level) *saved.shaping->level *= unit;
  return saved;
}

}  // namespace orbpack::job
