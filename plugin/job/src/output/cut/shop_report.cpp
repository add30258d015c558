#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "orbpack/xml_text.h"
#include "output/cut/sheet_picture.h"
#include "output/cut/sheets.h"
#include "output/cut_summary.h"

namespace orbpack::job {
namespace {

// In millimetres. A page fits both A4 and Letter on their sides, within margins of 10.
constexpr double page_width = 258;
constexpr double page_height = 188;
constexpr double heading_and_legend = 28;
constexpr double list_row_height = 4;  // A line and its border, in the style below.
constexpr double least_picture_height = 80;

constexpr const char* report_style = R"(
@page { size: landscape; margin: 10mm }
body { max-width: 258mm; margin: 0 auto; font: 3.2mm/4.5mm sans-serif; color: #111; background: #fff }
section + section { break-before: page }
@media screen { section { padding: 8mm 0; border-bottom: 1px solid #bbb } }
h1 { margin: 0; font-size: 5.5mm; line-height: 8mm }
h2 { margin: 5mm 0 1mm; font-size: 4mm; break-after: avoid }
p, ul { margin: 0 }
li, td { overflow-wrap: anywhere }
.figures span, .legend span { display: inline-block; margin-right: 5mm }
.legend { min-height: 6mm }
.legend svg { vertical-align: middle }
table { border-collapse: collapse }
tr { break-inside: avoid }
th, td { padding: 0 2mm; text-align: right; white-space: nowrap; border-bottom: 1px solid #ddd }
th { font-weight: normal; color: #555 }
:is(.sheets, .parts, .kinds) tr > :nth-child(2),
.parts tr > :last-child { text-align: left; white-space: normal }
.list { display: flex; gap: 5mm; align-items: start; font-size: 2.7mm; line-height: 3.7mm }
.kinds { flex: 0 1 125mm }
.kinds tr > * { padding: 0 1mm }
.kinds tr > :nth-child(2) { width: 100%; max-width: 0; overflow: hidden; white-space: nowrap;
                            text-overflow: ellipsis }
.sheet { display: block; max-width: 100%; margin: auto; text-anchor: middle }
path { stroke: #111; stroke-width: 0.2; stroke-linejoin: round }
.stock { fill: #f4f4ef; stroke-width: 0.35 }
.part { fill: #cfe0f3 }
.pocket { fill: currentColor; fill-opacity: 0.6; stroke-width: 0.12 }
.below { fill: currentColor; fill-opacity: 0.2; stroke-dasharray: 1 0.6 }
.mark { fill: none; stroke: currentColor; stroke-width: 0.3 }
)";

using TableRow = std::vector<std::string>;

std::string html_row(const TableRow& cells, std::string_view tag) {
  std::string html = "<tr>";
  for (const std::string& cell : cells) html += fmt::format("<{0}>{1}</{0}>", tag, xml_text(cell));
  return html + "</tr>\n";
}

std::string html_table(std::string_view style, const TableRow& head,
                       std::span<const TableRow> rows) {
  std::string html =
      fmt::format("<table class=\"{}\">\n<thead>{}</thead>\n", style, html_row(head, "th"));
  for (const TableRow& row : rows) html += html_row(row, "td");
  return html + "</table>\n";
}

std::string html_figures(const Figures& figures) {
  std::string html = "<p class=\"figures\">";
  for (const auto& [label, value] : figures) {
    html += fmt::format("<span>{} <b>{}</b></span> ", label, xml_text(value));
  }
  return html + "</p>\n";
}

std::string html_notices(const CutOutcome& outcome) {
  if (outcome.notices.empty()) return "";
  std::string html = "<h2>Notices</h2>\n<ul>\n";
  for (const std::string& notice : outcome.notices) html += "<li>" + xml_text(notice) + "</li>\n";
  return html + "</ul>\n";
}

/// To a tenth of a millimetre.
std::string size_cell(const Region& region) {
  const Vec2 size = (10 * size_of(region)).array().round() / 10;
  return fmt::format("{:.7g} × {:.7g}", size.x(), size.y());
}

std::string thickness_cell(std::optional<double> thickness) {
  return thickness ? fmt::format("{:.4g} mm", *thickness) : "–";
}

std::string used_length_cell(const CutFigures& figures) {
  return length_text(std::ceil(10 * figures.length - 1e-6) / 10, figures.along);
}

std::string thicknesses_table(const CutOutcome& outcome) {
  std::vector<TableRow> rows;
  for (const CutFigures& run : figures_by_thickness(outcome)) {
    rows.push_back({thickness_cell(run.thickness), grouped(run.sheets), grouped(run.parts),
                    percent(run.yield()), cut_length_text(run.cut_length)});
  }
  if (rows.size() < 2) return "";
  return "<h2>Thicknesses</h2>\n" +
         html_table("thicknesses", {"thickness", "sheets", "parts", "yield", "length of cut"},
                    rows);
}

std::string sheets_table(const CutOutcome& outcome) {
  std::vector<TableRow> rows;
  for (const std::size_t k : chosen_sheets(outcome, {})) {
    const Sheet& sheet = sheet_of(outcome, k);
    const CutFigures figures = cut_figures(outcome, k);
    rows.push_back({std::to_string(k + 1), sheet.name, size_cell(sheet.region),
                    thickness_cell(figures.thickness), grouped(figures.parts),
                    percent(figures.yield()), used_length_cell(figures),
                    cut_length_text(figures.cut_length)});
  }
  return "<h2>Sheets</h2>\n" + html_table("sheets",
                                          {"sheet", "stock", "size in mm", "thickness", "parts",
                                           "yield", "length used", "length of cut"},
                                          rows);
}

std::string all_parts_table(const CutOutcome& outcome, std::span<const std::size_t> counts) {
  std::vector<std::set<std::size_t>> sheets(counts.size());
  for (const PlacedProfile& placed : outcome.plan.placements) {
    sheets[placed.part].insert(placed.sheet + 1);
  }
  std::vector<TableRow> rows;
  for (const CutPart& part : outcome.problem.parts) {
    const std::size_t k = rows.size();
    const std::size_t wanted = part.quantity.value_or(counts[k]);
    rows.push_back({std::to_string(k + 1), part.name, size_cell(part.profile.region),
                    thickness_cell(part.thickness),
                    grouped(counts[k]) + (wanted == counts[k] ? "" : " of " + grouped(wanted)),
                    fmt::format("{}", fmt::join(sheets[k], ", "))});
  }
  return "<h2>Parts</h2>\n" +
         html_table("parts", {"part", "name", "size in mm", "thickness", "quantity", "on sheets"},
                    rows);
}

std::string overview_page(const CutOutcome& outcome) {
  const CutFigures all = cut_figures(outcome);
  return "<h1>Cutting plan</h1>\n" +
         html_figures({{"sheets", grouped(all.sheets)},
                       {"parts", grouped(all.parts)},
                       {"yield", percent(all.yield())},
                       {"length of cut", cut_length_text(all.cut_length)},
                       {"gap", length_text(outcome.problem.rules.gap)},
                       {"margin", length_text(outcome.problem.rules.margin)}}) +
         html_notices(outcome) + thicknesses_table(outcome) + sheets_table(outcome) +
         all_parts_table(outcome, all.counts);
}

/// The picture, over the list. A longer list takes more columns, and then room from the picture.
std::string sheet_page(const CutOutcome& outcome, std::size_t sheet) {
  const CutFigures figures = cut_figures(outcome, sheet);
  std::vector<TableRow> rows;
  for (std::size_t k = 0; k < figures.counts.size(); ++k) {
    if (figures.counts[k] == 0) continue;
    const CutPart& part = outcome.problem.parts[k];
    rows.push_back({std::to_string(k + 1), part.name, size_cell(part.profile.region),
                    grouped(figures.counts[k])});
  }
  const std::size_t columns = rows.size() <= 4    ? 1
                              : rows.size() <= 14 ? 2
                              : rows.size() <= 45 ? 3
                                                  : 4;
  const std::size_t height = (rows.size() + columns - 1) / columns;
  std::string list;
  for (std::size_t first = 0; first < rows.size(); first += height) {
    list += html_table("kinds", {"part", "name", "size in mm", "quantity"},
                       std::span(rows).subspan(first, std::min(height, rows.size() - first)));
  }

  const double left = page_height - heading_and_legend - list_row_height * (height + 1);
  const std::string thickness = figures.thickness ? ", " + thickness_cell(figures.thickness) : "";
  return fmt::format("<h1>Sheet {} of {}{}</h1>\n", sheet + 1, outcome.plan.sheets.size(),
                     thickness) +
         html_figures({{"stock", sheet_of(outcome, sheet).name},
                       {"parts", grouped(figures.parts)},
                       {"yield", percent(figures.yield())},
                       {"length used", used_length_cell(figures)},
                       {"length of cut", cut_length_text(figures.cut_length)}}) +
         sheet_picture(outcome, sheet, {page_width, std::max(left, least_picture_height)}) +
         "<div class=\"list\">\n" + list + "</div>\n";
}

}  // namespace

void write_html(std::ostream& out, const CutOutcome& outcome, SheetChoice sheet) {
  out << "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
      << "<title>Cutting plan</title>\n<style>" << report_style << "</style>\n</head>\n<body>\n";
  const auto section = [&](const std::string& page) {
    out << "<section>\n" << page << "</section>\n";
  };
  if (!sheet) section(overview_page(outcome));
  for (const std::size_t k : chosen_sheets(outcome, sheet)) section(sheet_page(outcome, k));
  if (sheet) out << html_notices(outcome);
  out << "</body>\n</html>\n";
}

}  // namespace orbpack::job
