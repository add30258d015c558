#include "output/cut_json.h"

#include "orbpack/cut_files.h"
#include "orbpack/cut_report.h"
#include "output/cut_summary.h"
#include "output/figures.h"
#include "output/json_layout.h"
#include "support/json_format.h"
#include "support/turn_text.h"

namespace orbpack::job {
namespace {

enum class Outlines { with, without };

Json pair_json(const Vec2& v) { return {v.x(), v.y()}; }

Json path_json(std::span<const Vertex> path) {
  Json json = Json::array();
  for (const auto& [point, bulge] : path) json.push_back({point.x(), point.y(), bulge});
  return json;
}

Json loops_json(const Region& region) {
  Json json = Json::array();
  for (const Loop& loop : region) json.push_back(path_json(loop));
  return json;
}

Json profile_json(const Profile& profile) {
  Json json = {
      {"loops", loops_json(profile.region)}, {"pockets", Json::array()}, {"marks", Json::array()}};
  for (const auto& [region, depth, side] : profile.pockets) {
    json["pockets"].push_back({{"depth", depth},
                               {"side", side == Pocket::Side::top ? "top" : "bottom"},
                               {"loops", loops_json(region)}});
  }
  for (const auto& [path, closed, layer] : profile.marks) {
    json["marks"].push_back({{"layer", layer}, {"closed", closed}, {"path", path_json(path)}});
  }
  return json;
}

Json flat_parts_json(std::span<const CutPart> parts, std::span<const CutSource> sources,
                     std::span<const std::size_t> placed, Outlines outlines) {
  Json list = Json::array();
  for (std::size_t kind = 0; kind < parts.size(); ++kind) {
    const CutPart& part = parts[kind];
    const PartOrder& order = sources[kind].order;
    Json json = {{"file", order.file}};
    if (order.solid) json["solid"] = *order.solid;
    if (order.unit) json["file_unit"] = *order.unit;
    json.update({{"name", part.name},
                 {"thickness", or_null(part.thickness)},
                 {"size", pair_json(size_of(part.profile.region))},
                 {"holes", holes_in(part.profile.region)},
                 {"area", area_of(part.profile.region)},
                 {"quantity", or_null(part.quantity)}});
    if (!placed.empty()) json["placed"] = placed[kind];
    if (!order.material.empty()) json["material"] = order.material;
    json.update(
        {{"turn", turn_text(part.turn)}, {"flip", part.flip}, {"color", kind_color_text(kind)}});
    if (outlines == Outlines::with) {
      json["frame"] = matrix_json(sources[kind].frame);
      json.update(profile_json(part.profile));
    }
    list.push_back(std::move(json));
  }
  return list;
}

Json omissions_json(std::span<const Omission> omissions) {
  Json json = Json::array();
  for (const auto& [file, solid] : omissions) {
    json.push_back({{"file", file}, {"solid", solid.number}, {"name", solid.name}});
  }
  return json;
}

Json figures_json(const CutFigures& figures) {
  return {{"count", figures.parts},
          {"density", figures.yield()},
          {"length", figures.length},
          {"along", axis_text(figures.along)},
          {"cut_length", figures.cut_length}};
}

Json stocks_json(const CutOutcome& outcome, Outlines outlines) {
  const std::vector<Vec2> offsets = sheet_offsets(outcome);
  Json list = Json::array();
  for (const auto& [kind, thickness] : outcome.plan.sheets) {
    const Sheet& sheet = outcome.problem.sheets[kind];
    Json json = {{"supply", kind + 1},
                 {"name", sheet.name},
                 {"remnant", sheet.remnant},
                 {"thickness", or_null(thickness)},
                 {"size", pair_json(bounds_of(sheet.region).sizes())},
                 {"area", area_of(sheet.region)}};
    json.update(figures_json(cut_figures(outcome, list.size())));
    json["offset"] = pair_json(offsets[list.size()]);
    if (outlines == Outlines::with) json["loops"] = loops_json(sheet.region);
    list.push_back(std::move(json));
  }
  return list;
}

/// The lists with which a result ends.
std::string plan_fields(const CutOutcome& outcome, Outlines outlines) {
  const Json parts = flat_parts_json(outcome.problem.parts, outcome.sources,
                                     cut_figures(outcome).counts, outlines);
  std::string text =
      list_field("stocks", stocks_json(outcome, outlines)) + list_field("parts", parts);
  if (outlines == Outlines::with) {
    Json placements = Json::array();
    for (const PlacedProfile& placed : outcome.plan.placements) {
      placements.push_back({{"part", placed.part + 1},
                            {"stock", placed.sheet + 1},
                            {"matrix", matrix_json(solid_pose(outcome, placed))}});
    }
    text += list_field("placements", placements);
  }
  return text + "\n}\n";
}

Json format_json() { return {{"format", cut_json_format}, {"unit", "mm"}}; }

/// The fields with which a plan's result and its verdict begin.
Json plan_head_json(const CutOutcome& outcome) {
  Json json = format_json();
  json["sheets"] = outcome.plan.sheets.size();
  json.update(figures_json(cut_figures(outcome)));
  json["gap"] = outcome.problem.rules.gap;
  json["margin"] = outcome.problem.rules.margin;
  return json;
}

Json plan_json(const CutOutcome& outcome) {
  const CutFigures all = cut_figures(outcome);
  Json json = plan_head_json(outcome);
  json["seed"] = outcome.seed;
  json["yield"] = {{"used", all.part_area},
                   {"wasted", all.sheet_area - all.part_area},
                   {"least_gap", outcome.certificate.least_gap},
                   {"least_margin", outcome.certificate.least_margin}};
  for (const CutFigures& figures : figures_by_thickness(outcome)) {
    Json group = {{"thickness", or_null(figures.thickness)}, {"sheets", figures.sheets}};
    group.update(figures_json(figures));
    json["thicknesses"].push_back(std::move(group));
  }
  for (const auto& [file, count, unit] : outcome.supply) {
    Json kind = {{"file", file}, {"count", or_null(count)}};
    if (unit) kind["file_unit"] = *unit;
    json["supply"].push_back(std::move(kind));
  }
  if (outcome.search) json["stopped_by"] = reason_name(outcome.search->reason);
  json["left_out"] = omissions_json(outcome.left_out);
  json["notices"] = outcome.notices;
  return json;
}

}  // namespace

void write_json(std::ostream& out, const CutOutcome& outcome) {
  out << opened(plan_json(outcome)) << plan_fields(outcome, Outlines::with);
}

void write_preview_json(std::ostream& out, const CutOutcome& outcome) {
  out << opened(format_json()) << plan_fields(outcome, Outlines::with);
}

std::string summary_json(const CutOutcome& outcome) {
  return opened(plan_json(outcome)) + plan_fields(outcome, Outlines::without);
}

std::string verdict_json(const CutOutcome& outcome) {
  const CutCertificate& certificate = outcome.certificate;
  Json json = plan_head_json(outcome);
  json.update({{"valid", outcome.valid()},
               {"least_gap", certificate.least_gap},
               {"least_margin", certificate.least_margin}});
  for (const char* type : {"overlaps", "protrusions", "wrong_turns", "wrong_counts",
                           "wrong_thicknesses", "too_many_sheets"}) {
    json[type] = Json::array();
  }
  add_violations(json, certificate.violations);
  json.update({{"message", verdict_sentence(outcome)}, {"notices", outcome.notices}});
  return document(json);
}

std::string parts_json(const CutParts& parts) {
  Json json = format_json();
  json.update({{"left_out", omissions_json(parts.left_out)}, {"notices", parts.notices}});
  return opened(json) +
         list_field("parts", flat_parts_json(parts.kinds, parts.sources, {}, Outlines::with)) +
         "\n}\n";
}

}  // namespace orbpack::job
