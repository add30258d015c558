#include <algorithm>

#include "output/cut/sheets.h"

namespace orbpack::job {
namespace {

/// Unlike for parts, a thickness that is not known is like no other.
bool same_thickness(const CutProblem& problem, const UsedSheet& a, const UsedSheet& b) {
  return a.thickness.has_value() == b.thickness.has_value() &&
         problem.agree(a.thickness, b.thickness);
}

/// The end of the run of sheets that are as thick as this one.
std::size_t end_of_thickness(const CutOutcome& outcome, std::size_t first) {
  const std::vector<UsedSheet>& sheets = outcome.plan.sheets;
  std::size_t end = first + 1;
  while (end < sheets.size() && same_thickness(outcome.problem, sheets[first], sheets[end])) ++end;
  return end;
}

CutFigures figures_of_sheets(const CutOutcome& outcome, std::size_t first, std::size_t end) {
  const CutProblem& problem = outcome.problem;
  CutFigures figures{.sheets = end - first};
  figures.counts.resize(problem.parts.size());
  if (first == end) return figures;

  if (end_of_thickness(outcome, first) >= end) {
    figures.thickness = outcome.plan.sheets.at(first).thickness;
  }
  for (std::size_t sheet = first; sheet < end; ++sheet) {
    figures.sheet_area += area_of(sheet_of(outcome, sheet).region);
  }
  for (const PlacedProfile& placed : outcome.plan.placements) {
    if (placed.sheet < first || placed.sheet >= end) continue;
    const Region& region = problem.parts[placed.part].profile.region;
    ++figures.parts;
    ++figures.counts[placed.part];
    figures.part_area += area_of(region);
    figures.cut_length += length_of(region);
  }

  const Sheet& last = sheet_of(outcome, end - 1);
  const Bounds2& extent = outcome.certificate.extents.at(end - 1);
  figures.along = length_axis(last, problem.rules.along);
  if (!extent.isEmpty()) {
    const Vec2 reach = extent.max() - bounds_of(last.region).min();
    figures.length = reach[static_cast<int>(figures.along)] + problem.rules.margin;
  }
  return figures;
}

}  // namespace

CutFigures cut_figures(const CutOutcome& outcome, SheetChoice sheet) {
  return figures_of_sheets(outcome, sheet.value_or(0),
                           sheet ? *sheet + 1 : outcome.plan.sheets.size());
}

std::vector<CutFigures> figures_by_thickness(const CutOutcome& outcome) {
  std::vector<CutFigures> runs;
  for (std::size_t first = 0; first < outcome.plan.sheets.size(); first += runs.back().sheets) {
    runs.push_back(figures_of_sheets(outcome, first, end_of_thickness(outcome, first)));
  }
  return runs;
}

}  // namespace orbpack::job
