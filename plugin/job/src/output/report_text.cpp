#include <fmt/format.h>

#include <algorithm>

#include "orbpack/cut_report.h"
#include "orbpack/nest_report.h"
#include "output/cut_summary.h"
#include "output/figures.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// Rows of cells, with the columns lined up.
std::string table(const std::vector<std::vector<std::string>>& rows) {
  const auto characters = [](const std::string& cell) {
    return std::count_if(cell.begin(), cell.end(), [](char c) { return (c & 0xC0) != 0x80; });
  };
  std::vector<std::ptrdiff_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], characters(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      text += row[i] + std::string(widths[i] + 2 - characters(row[i]), ' ');
    }
    text += row.back() + '\n';
  }
  return text;
}

std::string table(const Figures& figures) {
  std::vector<std::vector<std::string>> rows;
  for (const auto& [label, value] : figures) rows.push_back({label, value});
  return table(rows);
}

std::string place_text(const Vec3& point, double size) {
  constexpr double rounding = 1e-7;
  const Vec3 shown = (point.array().abs() < rounding * size).select(0, point);
  return fmt::format("({:.7g}, {:.7g}, {:.7g})", shown.x(), shown.y(), shown.z());
}

std::string listing_text(const std::vector<ListedSolid>& solids) {
  std::vector<std::vector<std::string>> rows = {{"solid", "name", "kind", "volume", "extent"}};
  for (const auto& [number, name, measures] : solids) {
    rows.push_back({std::to_string(number), name.empty() ? "-" : printable(name), measures.kind,
                    volume_text(measures.volume), extent_text(measures.bounds.sizes())});
  }
  return table(rows);
}

void add_time(Figures& figures, double seconds, StopReason reason) {
  const char* why = reason == StopReason::cancelled         ? ", stopped early"
                    : reason == StopReason::nothing_to_gain ? ", nothing more to gain"
                                                            : "";
  figures.emplace_back("time", fmt::format("{:.2f} s{}", seconds, why));
}

std::string closed_table(Figures figures, std::span<const std::filesystem::path> written) {
  for (const auto& file : written) figures.emplace_back("wrote", printable(file.string()));
  return table(figures);
}

std::string verdict_line(const auto& outcome) {
  return fmt::format("{}: {}\n", verdict_word(outcome), verdict_sentence(outcome));
}

/// The key figures, and then a row for each kind of part.
Figures figures_and_parts(const auto& outcome) {
  Figures figures = figures_of(outcome);
  std::size_t number = 0;
  for (const auto& [name, count] : parts_list_of(outcome)) {
    figures.emplace_back(fmt::format("part {}", ++number), fmt::format("{}: {}", name, count));
  }
  return figures;
}

std::string verdict_of_parts(const auto& outcome) {
  std::string text = verdict_line(outcome);
  for (const std::string& line : violation_sentences(outcome)) text += fmt::format("  {}\n", line);
  return text + table(figures_and_parts(outcome));
}

Figures figures_and_sizes(const Outcome& outcome) {
  Figures figures = figures_of(outcome);
  std::ranges::move(size_list_of(outcome.packing), std::back_inserter(figures));
  return figures;
}

}  // namespace

std::string summary_text(const Outcome& outcome, const OutputOptions& written) {
  Figures figures = figures_and_sizes(outcome);
  if (outcome.search) {
    const Summary& summary = outcome.search->summary;
    if (summary.lattice) figures.emplace_back("stacking", summary.lattice->stacking);
    add_time(figures, summary.seconds, summary.reason);
  }
  return closed_table(std::move(figures), written.files);
}

std::string summary_text(const NestOutcome& outcome, const OutputOptions& written) {
  Figures figures = figures_and_parts(outcome);
  if (outcome.search) add_time(figures, outcome.search->seconds, outcome.search->reason);
  return closed_table(std::move(figures), written.files);
}

std::string summary_text(const CutOutcome& outcome, const OutputOptions& written) {
  Figures figures = figures_and_parts(outcome);
  if (outcome.search) add_time(figures, outcome.search->seconds, outcome.search->reason);
  const bool asked = !written.files.empty() || !written.remnant.empty();
  return closed_table(std::move(figures), asked ? outcome.written : written.files);
}

std::string verdict_text(const NestOutcome& outcome) { return verdict_of_parts(outcome); }

std::string verdict_text(const CutOutcome& outcome) { return verdict_of_parts(outcome); }

std::string verdict_text(const Outcome& outcome) {
  const Certificate& certificate = outcome.certificate;
  std::string text = verdict_line(outcome);
  for (const Overlap& overlap : certificate.overlaps) {
    text += fmt::format("  {}\n", sentence(overlap, outcome.gap));
  }
  for (const Protrusion& protrusion : certificate.protrusions) {
    text += fmt::format("  {}\n", sentence(protrusion, outcome.margin));
  }

  if (outcome.packing.mixed()) return text + table(figures_and_sizes(outcome));
  Figures figures = outcome.packing.radius > 0 ? figures_of(outcome) : Figures{};
  const double largest = certificate.largest_radius;
  figures.emplace_back("largest radius", largest > 0 ? length_text(largest) : "none");
  return text + table(figures);
}

std::string survey_text(const Survey& survey) {
  if (survey.parts) return table(parts_table(*survey.parts));
  if (!survey.chosen) return listing_text(survey.solids);

  const auto& [number, name, measures] = survey.solids.front();
  const auto& [container, ball, capacity] = *survey.chosen;
  const double size = measures.bounds.sizes().maxCoeff();
  const bool all = container.shaping && container.shaping->all_solids;
  Figures figures{
      {"solid",
       all ? "all" : fmt::format("{}{}{}", number, name.empty() ? "" : ", ", printable(name))},
      {"kind", shape_text(*container.oracle)},
      {"volume", volume_text(measures.volume)},
      {"extent", fmt::format("{}, from {} to {}", extent_text(measures.bounds.sizes()),
                             place_text(measures.bounds.min(), size),
                             place_text(measures.bounds.max(), size))},
      {"largest ball",
       fmt::format("radius {}, at {}", length_text(ball.radius), place_text(ball.center, size))},
  };
  if (capacity) figures.emplace_back("capacity", volume_text(*capacity) + ", with --inside");
  return table(figures);
}

std::string trace_text(const Stages& stages) {
  std::vector<std::vector<std::string>> rows = {{"stage", "runs", "seconds", "gained", "outcome"}};
  for (const auto& [name, runs, seconds, improved, outcome] : stages) {
    rows.push_back(
        {name, grouped(runs), fmt::format("{:.3f}", seconds), improved ? "yes" : "no", outcome});
  }
  return table(rows);
}

std::string status_text(const Status& status) {
  std::string text = fmt::format("{:3.0f}%  {:.1f} s", 100 * status.fraction, status.seconds);
  if (status.count == 0) return text;
  text += "  count " + grouped(status.count);
  if (status.sheets > 0) text += "  sheets " + grouped(status.sheets);
  if (status.length) text += fmt::format("  length {:.7g} mm", *status.length);
  if (status.scale) {
    text += fmt::format("  scale {:.8g}", *status.scale);
  } else if (status.radius > 0) {
    text += fmt::format("  radius {:.8g} mm", status.radius);
  }
  return fmt::format("{}  {} {:.2f}%", text, status.sheets > 0 ? "yield" : "density",
                     100 * status.density);
}

}  // namespace orbpack::job
