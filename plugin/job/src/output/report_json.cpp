#include <array>

#include "orbpack/nest_report.h"
#include "orbpack/size_colors.h"
#include "output/center_rows.h"
#include "output/cut_json.h"
#include "output/figures.h"
#include "output/json_layout.h"
#include "support/json_format.h"
#include "support/turn_text.h"

namespace orbpack::job {
namespace {

// In the order of its enumeration.
constexpr std::array method_names = {"auto", "chebyshev", "lattice"};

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

Json yield_json(const auto& outcome) {
  const Yield yield = yield_of(outcome);
  return {{"used", yield.used},
          {"wasted", yield.wasted},
          {"least_gap", outcome.certificate.least_gap},
          {"least_margin", outcome.certificate.least_margin}};
}

Json sizes_json(const Packing& packing) {
  const SizeDistribution sizes = size_distribution(packing);
  const SizeColors colors(packing);
  Json classes = Json::array();
  for (const auto& [least, greatest, count, share] : sizes.classes) {
    classes.push_back({{"least", least},
                       {"greatest", greatest},
                       {"count", count},
                       {"share", share},
                       {"color", colors.text(classes.size())}});
  }
  return {{"least", sizes.least},         {"greatest", sizes.greatest},       {"mean", sizes.mean},
          {"deviation", sizes.deviation}, {"sauter_mean", sizes.sauter_mean}, {"classes", classes}};
}

/// The fields with which a packing's result and its verdict begin.
Json packing_head_json(const Outcome& outcome) {
  const Packing& packing = outcome.packing;
  Json json = {{"format", packing.mixed() ? mixed_json_format : json_format},
               {"unit", "mm"},
               {"count", packing.centers.size()}};
  if (!packing.mixed()) json["radius"] = packing.radius;
  json["density"] = density(*outcome.container.oracle, packing);
  if (const auto along = outcome.along) {
    json["length"] = length_of(outcome, *along);
    json["along"] = axis_text(*along);
  }
  if (const auto& pores = outcome.pores) {
    json["porosity"] = pores->porosity;
    json["mean_contacts"] = pores->mean_contacts;
  }
  if (outcome.bed) json["settled"] = outcome.bed->settled;
  if (const auto height = height_of(outcome)) json["height"] = *height;
  if (any_axis(outcome.periodic())) json["periodic"] = axes_text(outcome.periodic());
  if (packing.mixed()) json["sizes"] = sizes_json(packing);
  json["gap"] = outcome.gap;
  json["margin"] = outcome.margin;
  return json;
}

Json result_json(const Outcome& outcome) {
  const Container& container = *outcome.container.oracle;
  Json json = packing_head_json(outcome);
  json["seed"] = outcome.seed;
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
  json["yield"] = yield_json(outcome);
  if (const auto& search = outcome.search) {
    if (!outcome.bed) json["method"] = method_names.at(static_cast<std::size_t>(search->method));
    json["stopped_by"] = reason_name(search->summary.reason);
    if (search->summary.lattice) json["lattice"] = lattice_json(*search->summary.lattice);
  }
  json["notices"] = notices_json(outcome.container, outcome.notices);
  return json;
}

/// The fields with which a nest's result and its verdict begin.
Json nest_head_json(const NestOutcome& outcome) {
  Json json = {{"format", nest_json_format},
               {"unit", "mm"},
               {"count", outcome.placements.size()},
               {"density", yield_of(outcome).used / outcome.container.oracle->volume()}};
  if (const auto along = outcome.along) {
    json["length"] = length_of(outcome, *along);
    json["along"] = axis_text(*along);
  }
  json["gap"] = outcome.gap;
  json["margin"] = outcome.margin;
  return json;
}

Json result_json(const NestOutcome& outcome) {
  Json json = nest_head_json(outcome);
  json["seed"] = outcome.seed;
  json["container"] = container_json(outcome.container);
  json["yield"] = yield_json(outcome);
  if (outcome.along) json["yield"]["within_length"] = yield_within(outcome, *outcome.along);
  if (const auto& search = outcome.search) {
    json["stopped_by"] = reason_name(search->reason);
  }
  json["notices"] = notices_json(outcome.container, outcome.notices);
  return json;
}

Json parts_json(const NestOutcome& outcome) {
  Json parts = Json::array();
  for (const std::size_t placed : counts_of(outcome)) {
    const auto& [order, body, volume] = outcome.parts[parts.size()];
    Json part = {{"file", order.file},
                 {"name", order.name},
                 {"volume", volume},
                 {"quantity", or_null(order.quantity)},
                 {"placed", placed},
                 {"turn", turn_text(order.turn.value_or(Turn()))},
                 {"color", kind_color_text(parts.size())}};
    if (const double unit = order.unit.value_or(1); unit != 1) part["file_unit"] = unit;
    parts.push_back(std::move(part));
  }
  return parts;
}

Json placements_json(const NestOutcome& outcome) {
  Json placements = Json::array();
  for (const auto& [part, pose] : outcome.placements) {
    placements.push_back({{"part", part + 1}, {"matrix", matrix_json(pose)}});
  }
  return placements;
}

/// A further field of an opened object, with a few on each line.
void write_radii(std::ostream& out, std::span<const double> radii) {
  constexpr std::size_t per_line = 4;
  out << ",\n  \"radii\": [";
  for (std::size_t i = 0; i < radii.size() && out; ++i) {
    out << (i == 0 ? "" : ",") << (i % per_line == 0 ? "\n    " : " ") << exact_text(radii[i]);
  }
  out << "\n  ]";
}

Json overlaps_json(std::span<const Overlap> overlaps) {
  Json json = Json::array();
  for (const auto& [first, second, depth] : overlaps) {
    json.push_back({{"balls", {first + 1, second + 1}}, {"depth", depth}});
  }
  return json;
}

Json protrusions_json(std::span<const Protrusion> protrusions) {
  Json json = Json::array();
  for (const auto& [ball, depth] : protrusions)
    json.push_back({{"ball", ball + 1}, {"depth", depth}});
  return json;
}

}  // namespace

void write_json(std::ostream& out, const NestOutcome& outcome) {
  out << opened(result_json(outcome)) << list_field("parts", parts_json(outcome))
      << list_field("placements", placements_json(outcome)) << "\n}\n";
}

std::string summary_json(const NestOutcome& outcome) {
  return opened(result_json(outcome)) + list_field("parts", parts_json(outcome)) + "\n}\n";
}

std::string verdict_json(const NestOutcome& outcome) {
  const NestCertificate& certificate = outcome.certificate;
  Json json = nest_head_json(outcome);
  json.update({{"valid", outcome.valid()},
               {"least_gap", certificate.least_gap},
               {"least_margin", certificate.least_margin}});
  for (const char* type : {"overlaps", "protrusions", "too_near", "wrong_turns", "wrong_counts"}) {
    json[type] = Json::array();
  }
  add_violations(json, certificate.violations);
  json.update({{"message", verdict_sentence(outcome)},
               {"notices", notices_json(outcome.container, outcome.notices)}});
  return document(json);
}

void write_json(std::ostream& out, const Outcome& outcome) {
  out << opened(result_json(outcome)) << ",\n  \"centers\": [\n    [";
  write_center_rows(out, outcome.packing.centers, ", ", "],\n    [");
  out << "]\n  ]";
  if (outcome.packing.mixed()) write_radii(out, outcome.packing.radii);
  out << "\n}\n";
}

std::string summary_json(const Outcome& outcome) { return document(result_json(outcome)); }

std::string verdict_json(const Outcome& outcome) {
  const Certificate& certificate = outcome.certificate;
  Json json = packing_head_json(outcome);
  json.update({{"valid", outcome.valid()},
               {"largest_radius", std::max(0.0, certificate.largest_radius)},
               {"least_gap", certificate.least_gap},
               {"least_margin", certificate.least_margin},
               {"overlapping_balls", certificate.overlapping_balls},
               {"protruding_balls", certificate.protruding_balls},
               {"overlaps", overlaps_json(certificate.overlaps)},
               {"protrusions", protrusions_json(certificate.protrusions)},
               {"message", verdict_sentence(outcome)},
               {"notices", notices_json(outcome.container, outcome.notices)}});
  return document(json);
}

std::string survey_json(const Survey& survey) {
  if (survey.parts) return parts_json(*survey.parts);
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
  if (status.length) json["length"] = *status.length;
  if (status.sheets > 0) json["sheets"] = status.sheets;
  return json.dump();
}

std::string trace_json(const Stages& stages) {
  Json list = Json::array();
  for (const auto& [name, runs, seconds, improved, outcome] : stages) {
    list.push_back({{"name", name},
                    {"runs", runs},
                    {"seconds", seconds},
                    {"improved", improved},
                    {"outcome", outcome}});
  }
  return Json{{"stages", list}}.dump();
}

}  // namespace orbpack::job
