#include <fmt/format.h>

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "orbpack/report.h"
#include "output/center_rows.h"
#include "output/figures.h"
#include "support/json_format.h"

namespace orbpack::job {
namespace {

using Json = nlohmann::ordered_json;

// In the order of their enumerations.
constexpr std::array method_names = {"auto", "chebyshev", "lattice"};
constexpr std::array reason_names = {"effort", "time", "goal", "interrupted"};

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

/// An object's start, with a field on each line.
std::string opened(const Json& object) { return fmt::format("{{\n  {}", members(object, ",\n  ")); }
std::string document(const Json& object) { return opened(object) + "\n}\n"; }

Json triple(const Vec3& v) { return {v.x(), v.y(), v.z()}; }

Json container_json(const ContainerShape& container) {
  const Traits traits = container.oracle->traits();
  Json json = {{"kind", traits.kind}, {"volume", container.oracle->volume()}};
  if (!traits.dimensions.empty()) json["dimensions"] = traits.dimensions;
  if (!container.solid_name.empty()) json["name"] = container.solid_name;
  if (const auto& shaping = container.shaping) {
    json["source"] = shaping->source;
    if (shaping->solid) json["solid"] = *shaping->solid;
    if (shaping->all_solids) json["solid"] = "all";
    if (shaping->inside) json["inside"] = true;
    if (shaping->level) json["level"] = *shaping->level;
    if (!shaping->around.empty()) json["around"] = shaping->around;
  }
  return json;
}

Json notices_json(const ContainerShape& container, const std::vector<std::string>& more) {
  Json json = container.notices;
  for (const std::string& notice : more) json.push_back(notice);
  return json;
}

Json lattice_json(const LatticePose& lattice) {
  Json axes = Json::array();
  for (int axis = 0; axis < 3; ++axis) axes.push_back(triple(lattice.pose.linear().col(axis)));
  return {{"stacking", lattice.stacking},
          {"layers", lattice.layers},
          {"pose", {{"origin", triple(lattice.pose.translation())}, {"axes", axes}}}};
}

Json result_json(const Outcome& outcome) {
  const Container& container = *outcome.container.oracle;
  const Yield yield = yield_of(outcome);
  Json json = {{"format", json_format},
               {"unit", "mm"},
               {"count", outcome.packing.centers.size()},
               {"radius", outcome.packing.radius},
               {"density", density(container, outcome.packing)},
               {"gap", outcome.gap},
               {"margin", outcome.margin},
               {"seed", outcome.seed}};
  if (const auto& scaling = outcome.container.scaling) {
    json["scale"] = scaling->scale;
    json["pivot"] = triple(scaling->pivot);
    json["dimensions"] = triple(container.bounds().sizes());
  }
  json["container"] = container_json(outcome.container);
  if (const auto& part = outcome.part) {
    json["part"] = {{"center", triple(part->ball.center)},
                    {"radius", part->ball.radius},
                    {"volume", part->volume},
                    {"fill", fill_of(*part)}};
  }
  json["yield"] = {{"used", yield.used},
                   {"wasted", yield.wasted},
                   {"least_gap", outcome.certificate.least_gap},
                   {"least_margin", outcome.certificate.least_margin}};
  if (const auto& search = outcome.search) {
    json["method"] = method_names.at(static_cast<std::size_t>(search->method));
    json["stopped_by"] = reason_names.at(static_cast<std::size_t>(search->summary.reason));
    if (search->summary.lattice) json["lattice"] = lattice_json(*search->summary.lattice);
  }
  json["notices"] = notices_json(outcome.container, outcome.notices);
  return json;
}

}  // namespace

void write_json(std::ostream& out, const Outcome& outcome) {
  out << opened(result_json(outcome)) << ",\n  \"centers\": [\n    [";
  write_center_rows(out, outcome.packing.centers, ", ", "],\n    [");
  out << "]\n  ]\n}\n";
}

std::string summary_json(const Outcome& outcome) { return document(result_json(outcome)); }

std::string verdict_json(const Outcome& outcome) {
  const Certificate& certificate = outcome.certificate;
  Json overlaps = Json::array();
  for (const auto& [first, second, depth] : certificate.overlaps) {
    overlaps.push_back({{"balls", {first + 1, second + 1}}, {"depth", depth}});
  }
  Json protrusions = Json::array();
  for (const auto& [ball, depth] : certificate.protrusions) {
    protrusions.push_back({{"ball", ball + 1}, {"depth", depth}});
  }
  return document({{"format", json_format},
                   {"unit", "mm"},
                   {"valid", outcome.valid()},
                   {"count", outcome.packing.centers.size()},
                   {"radius", outcome.packing.radius},
                   {"gap", outcome.gap},
                   {"margin", outcome.margin},
                   {"largest_radius", std::max(0.0, certificate.largest_radius)},
                   {"least_gap", certificate.least_gap},
                   {"least_margin", certificate.least_margin},
                   {"overlapping_balls", certificate.overlapping_balls},
                   {"protruding_balls", certificate.protruding_balls},
                   {"overlaps", overlaps},
                   {"protrusions", protrusions},
                   {"message", verdict_sentence(outcome)},
                   {"notices", notices_json(outcome.container, outcome.notices)}});
}

std::string survey_json(const Survey& survey) {
  Json json = {{"format", json_format}, {"unit", "mm"}, {"solids", Json::array()}};
  for (const auto& [number, name, measures] : survey.solids) {
    json["solids"].push_back({{"number", number},
                              {"name", name},
                              {"kind", measures.kind},
                              {"volume", measures.volume},
                              {"extent", triple(measures.bounds.sizes())},
                              {"min", triple(measures.bounds.min())},
                              {"max", triple(measures.bounds.max())}});
  }
  if (survey.chosen) {
    const auto& [container, ball, capacity] = *survey.chosen;
    json["container"] = container_json(container);
    json["largest_ball"] = {{"center", triple(ball.center)}, {"radius", ball.radius}};
    if (capacity) json["capacity"] = *capacity;
  }
  json["notices"] = survey.notices;
  return document(json);
}

std::string status_json(const Status& status) {
  Json json = {{"progress", status.fraction},
               {"seconds", status.seconds},
               {"count", status.count},
               {"radius", status.radius},
               {"density", status.density}};
  if (status.scale) json["scale"] = *status.scale;
  return json.dump();
}

}  // namespace orbpack::job
