#include "input/parse/nest_json.h"

#include <fmt/core.h>

#include <limits>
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

  /// The number from 0 of one of so many things, which the file counts from 1.
  std::size_t index(const char* name, std::size_t things) const {
    if (const auto value = count(name, things)) return *value - 1;
    refuse(name, "is missing");
  }

  std::optional<double> length(const char* name, double least, double unit) const {
    const auto value = number(name, least, max_length / unit);
    return value ? std::optional(*value * unit) : std::nullopt;
  }

  std::string file() const {
    if (text("file").empty()) refuse("file", "is missing");
    return text("file");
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

  /// Those of each object in a list, which messages call `noun`.
  std::vector<Members> list(const char* name, std::string_view noun, std::size_t most) const {
    const nlohmann::json& value = (*this)[name];
    if (!value.is_array() || value.empty()) refuse(name, "is not a list of one or more");
    if (value.size() > most) refuse(name, fmt::format("are over the limit of {}", most));
    std::vector<Members> items;
    for (const nlohmann::json& item : value) {
      items.emplace_back(item, fmt::format("{} {}'s", noun, items.size() + 1));
    }
    return items;
  }

 private:
  const nlohmann::json& object_;
  std::string whose_;
};

PartOrder saved_part(const Members& part, double unit, Turn (*turn_of)(std::string_view)) {
  PartOrder order{part.file(), part.count("quantity", max_parts), part.text("turn", turn_of),
                  part.text("name"), part.number("file_unit", min_length, max_length)};
  if (const nlohmann::json& volume = part["volume"]; volume.is_number()) {
    order.saved_volume = volume.get<double>() * unit * unit * unit;
  }
  return order;
}

PartOrder saved_flat_part(const Members& part, double unit) {
  PartOrder order = saved_part(part, unit, parse_cut_turn);
  order.most = !order.quantity;
  order.solid = part.count("solid", std::numeric_limits<int>::max()).value_or(1);
  order.flip = part["flip"] == true;
  order.thickness = part.length("thickness", min_length, unit);
  order.material = part.text("material");
  if (const nlohmann::json& area = part["area"]; area.is_number()) {
    order.saved_area = area.get<double>() * unit * unit;
  }
  return order;
}

PlacedPart saved_placement(const Members& placement, std::size_t kinds, double unit) {
  PlacedPart placed{placement.index("part", kinds)};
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

nlohmann::json nest_document(std::string_view text, std::size_t most_bytes) {
  if (text.size() > most_bytes) {
    throw InputError(
        fmt::format("it is larger than the limit of {} MB for a nest", most_bytes / 1'000'000));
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

/// Returns the millimetres in the result's unit.
double check_head(const Members& result, int format, std::string_view noun) {
  if (!result["format"].is_null() && result["format"] != format) {
    result.refuse("format", fmt::format("is not {}, in which this orbpack reads {}", format, noun));
  }
  return result.text("unit", parse_unit).value_or(1);
}

std::vector<Members> placements_in(const Members& result) {
  std::vector<Members> placements = result.list("placements", "placement", max_parts);
  const std::size_t count = placements.size();
  if (result.count("count", max_parts).value_or(count) == count) return placements;
  result.refuse("count", fmt::format("is not that of its {} placements", count));
}

std::uint64_t seed_in(const Members& result) {
  return result["seed"].is_number_unsigned() ? result["seed"].get<std::uint64_t>() : 0;
}

}  // namespace

SavedNest parse_nest_json(std::string_view text) {
  const nlohmann::json document = nest_document(text, max_nest_bytes);
  const Members nest(document, "its");
  const double unit = check_head(nest, nest_json_format, "nests");

  SavedNest saved;
  for (const Members& part : nest.list("parts", "part", max_kinds)) {
    saved.parts.push_back(saved_part(part, unit, parse_turn));
  }
  for (const Members& placement : placements_in(nest)) {
    saved.placements.push_back(saved_placement(placement, saved.parts.size(), unit));
  }
  saved.gap = nest.length("gap", 0, unit);
  saved.margin = nest.length("margin", 0, unit);
  saved.along = nest.text("along", parse_axis);
  saved.seed = seed_in(nest);
  saved.shaping = parse_shaping(nest["container"]);
  if (saved.shaping && saved.shaping->level) *saved.shaping->level *= unit;
  return saved;
}

SavedCut parse_cut_json(std::string_view text) {
  const nlohmann::json document = nest_document(text, max_plan_bytes);
  const Members plan(document, "its");
  const double unit = check_head(plan, cut_json_format, "cutting plans");

  SavedCut saved;
  saved.rules = {plan.length("gap", 0, unit).value_or(0),
                 plan.length("margin", 0, unit).value_or(0), plan.text("along", parse_axis)};
  saved.seed = seed_in(plan);
  for (const Members& kind : plan.list("supply", "supply", max_sheet_kinds)) {
    saved.supply.push_back({kind.file(), kind.count("count", max_parts),
                            kind.number("file_unit", min_length, max_length)});
  }
  for (const Members& stock : plan.list("stocks", "stock", max_parts)) {
    saved.sheets.push_back(
        {stock.index("supply", saved.supply.size()), stock.length("thickness", min_length, unit)});
    // Sheets that differ in their axis had none asked of them.
    if (stock.text("along", parse_axis) != saved.rules.along) saved.rules.along.reset();
  }
  for (const Members& part : plan.list("parts", "part", max_flat_kinds)) {
    saved.parts.push_back(saved_flat_part(part, unit));
  }
  for (const Members& placement : placements_in(plan)) {
    saved.placements.push_back(saved_placement(placement, saved.parts.size(), unit));
    saved.sheet_of.push_back(placement.index("stock", saved.sheets.size()));
  }
  return saved;
}

}  // namespace orbpack::job
