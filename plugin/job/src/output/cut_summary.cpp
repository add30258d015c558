#include "output/cut_summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "orbpack/cut_files.h"
#include "output/verdict.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

Verdict plan_verdict(const CutOutcome& outcome) {
  Verdict verdict{"plan", outcome.certificate.violations, outcome.problem.rules};
  for (const CutSource& source : outcome.sources) verdict.parts.push_back(source.order);
  for (const PlacedProfile& placed : outcome.plan.placements)
    verdict.part_of.push_back(placed.part);
  for (const Sheet& sheet : outcome.problem.sheets) verdict.sheets.push_back(sheet.name);
  return verdict;
}

std::string sides_text(const Vec2& size) {
  return fmt::format("{:.6g} × {:.6g} mm", size.x(), size.y());
}

/// "1 of rest.dxf and 2 of 2440 × 1220 mm".
std::string sheets_used_text(const CutOutcome& outcome) {
  std::vector<std::string> items;
  for (std::size_t kind = 0; kind < outcome.problem.sheets.size(); ++kind) {
    const Sheet& sheet = outcome.problem.sheets[kind];
    const auto used = std::ranges::count(outcome.plan.sheets, kind, &UsedSheet::kind);
    if (used == 0) continue;
    items.push_back(
        fmt::format("{} of {}", grouped(used),
                    sheet.remnant ? sheet.name : sides_text(bounds_of(sheet.region).sizes())));
  }
  return listed(items);
}

/// The certifier measures no further than a tenth of a part's size beyond what was asked.
std::string measured_text(const CutOutcome& outcome, double measured, double asked) {
  constexpr double surely_measured = 0.05;
  double smallest = HUGE_VAL;
  for (const CutPart& part : outcome.problem.parts) {
    smallest = std::min(smallest, std::sqrt(area_of(part.profile.region)));
  }
  const double size = bounds_of(outcome.problem.sheets.front().region).sizes().maxCoeff();
  return clearance_text(measured, size) +
         (measured - asked < surely_measured * smallest ? "" : " or more");
}

}  // namespace

std::string cut_length_text(double length) { return fmt::format("{:.2f} m", length / 1000); }

Vec2 size_of(const Region& region) {
  return bounds_of(moved(Pose2(Eigen::Rotation2Dd(grain_angle(region))), region)).sizes();
}

std::size_t holes_in(const Region& region) {
  return std::ranges::count_if(region, [](const Loop& loop) { return area_of(loop) < 0; });
}

Figures figures_of(const CutOutcome& outcome) {
  const CutFigures all = cut_figures(outcome);
  const std::vector<CutFigures> groups = figures_by_thickness(outcome);
  Figures figures{{"sheets", sheets_used_text(outcome)}};
  for (const CutFigures& group : groups.size() > 1 ? groups : std::vector<CutFigures>()) {
    figures.emplace_back(
        group.thickness ? fmt::format("{:.4g} mm thick", *group.thickness) : "any thickness",
        fmt::format("{}, {}, yield {}, {} of the last, {} of cut", counted(group.sheets, "sheet"),
                    counted(group.parts, "part"), percent(group.yield()),
                    length_text(group.length, group.along), cut_length_text(group.cut_length)));
  }
  if (groups.size() == 1 && all.thickness) {
    figures.emplace_back("thickness", fmt::format("{:.4g} mm", *all.thickness));
  }
  std::set<std::string> materials;
  for (const CutSource& source : outcome.sources)
    materials.insert(printable(source.order.material));
  materials.erase("");
  if (!materials.empty()) {
    figures.emplace_back("material", listed(std::vector(materials.begin(), materials.end())));
  }

  figures.emplace_back("count", grouped(all.parts));
  figures.emplace_back("yield", percent(all.yield()));
  if (groups.size() == 1) {
    figures.emplace_back("length", length_text(all.length, all.along) +
                                       (all.sheets > 1 ? " of the last sheet" : ""));
  }
  figures.emplace_back("length of cut", cut_length_text(all.cut_length));
  const CutCertificate& certificate = outcome.certificate;
  const NestRules& rules = outcome.problem.rules;
  if (std::isfinite(certificate.least_gap)) {
    figures.emplace_back("least gap", measured_text(outcome, certificate.least_gap, rules.gap));
  }
  figures.emplace_back("least margin",
                       measured_text(outcome, certificate.least_margin, rules.margin));
  return figures;
}

Figures parts_list_of(const CutOutcome& outcome) {
  Figures list;
  for (const std::size_t count : cut_figures(outcome).counts) {
    const CutPart& part = outcome.problem.parts[list.size()];
    list.emplace_back(part.name,
                      grouped(count) + (part.quantity ? " of " + grouped(*part.quantity) : ""));
  }
  return list;
}

std::vector<std::vector<std::string>> parts_table(const CutParts& parts) {
  std::vector<std::vector<std::string>> rows = {
      {"solid", "name", "thickness", "size", "holes", "area", "quantity"}};
  for (const CutPart& part : parts.kinds) {
    const Region& region = part.profile.region;
    rows.push_back({std::to_string(parts.sources[rows.size() - 1].order.solid.value_or(1)),
                    part.name, part.thickness ? fmt::format("{:.6g} mm", *part.thickness) : "-",
                    sides_text(size_of(region)), std::to_string(holes_in(region)),
                    fmt::format("{:.7g} mm²", area_of(region)),
                    part.quantity ? grouped(*part.quantity) : "most"});
  }
  return rows;
}

std::string_view verdict_word(const CutOutcome& outcome) { return plan_verdict(outcome).word(); }

std::string verdict_sentence(const CutOutcome& outcome) { return plan_verdict(outcome).sentence(); }

std::vector<std::string> violation_sentences(const CutOutcome& outcome) {
  return plan_verdict(outcome).details();
}

}  // namespace orbpack::job
