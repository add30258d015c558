#include "input/cut_hints.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "input/cut_parts.h"
#include "input/part_files.h"
#include "orbpack/errors.h"
#include "orbpack/length_units.h"
#include "output/cut_summary.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// The largest part of a file.
struct Specimen {
  const CutSource* source = nullptr;
  Vec2 size = Vec2::Zero();
};

/// Those of the files that a unit can change, the smallest first.
std::vector<Specimen> specimens_of(const CutOutcome& outcome) {
  std::map<std::string, Specimen> by_file;
  for (std::size_t part = 0; part < outcome.sources.size(); ++part) {
    const CutSource& source = outcome.sources[part];
    const bool is_exact =
        source.body && std::holds_alternative<TopoDS_Shape>(source.body->geometry);
    if (is_exact || !file_exists(source.order.file)) continue;
    const Vec2 size = size_of(outcome.problem.parts[part].profile.region);
    Specimen& largest = by_file[source.order.file];
    if (size.x() > largest.size.x()) largest = {&source, size};
  }
  std::vector<Specimen> specimens;
  specimens.reserve(by_file.size());
  for (const auto& [file, specimen] : by_file) specimens.push_back(specimen);
  std::ranges::stable_sort(specimens, {}, [](const Specimen& it) { return it.size.x(); });
  return specimens;
}

Vec2 largest_sheet(const CutProblem& problem) {
  Vec2 size = Vec2::Zero();
  for (const Sheet& sheet : problem.sheets) size = size.cwiseMax(size_of(sheet.region));
  return size;
}

bool is_within(const Vec2& size, const Vec2& sheet) {
  return (size.array() <= sheet.array()).all();
}

/// A cut list in inches that is read as millimetres takes no more than a 25th of its sheet. Drawn
/// parts are often small in earnest.
bool is_tiny(const Specimen& specimen, const Vec2& sheet) {
  return specimen.size.x() * (is_table(specimen.source->order.file) ? 25 : 100) < sheet.x();
}

/// The part's size when its file is read in this unit.
std::optional<Vec2> size_in(const PartOrder& order, const LengthUnit& unit) try {
  const PartOrder again{.file = order.file, .unit = unit.millimetres, .solid = order.solid};
  return size_of(read_cut_parts({}, {&again, 1}).kinds.front().profile.region);
} catch (const InputError&) {
  return std::nullopt;
}

std::vector<std::string> unit_hint(const Specimen& specimen, const Vec2& sheet) {
  const PartOrder& order = specimen.source->order;
  std::vector<std::string> choices;
  for (const LengthUnit& unit : {units::mm, units::in, units::cm, units::m, units::um}) {
    const std::optional<Vec2> size = size_in(order, unit);
    if (!size || !is_within(*size, sheet) || is_tiny({specimen.source, *size}, sheet)) continue;
    choices.push_back(fmt::format("--unit {} makes it {:.5g} mm", unit.symbol, size->x()));
  }
  if (choices.empty()) return {};
  return {fmt::format("the largest part of '{}' is {:.5g} mm long, so its unit may be wrong: {}",
                      printable(order.file), specimen.size.x(), listed(choices))};
}

std::vector<std::string> thickness_hint(const CutProblem& problem) {
  std::set<std::string> seen;
  std::vector<std::string> lacking;
  std::optional<double> served;
  for (const CutPart& part : problem.parts) {
    const auto suits = [&](const Sheet& it) { return problem.agree(it.thickness, part.thickness); };
    const std::string text = fmt::format("{:.3g}", part.thickness.value_or(0));
    if (std::ranges::any_of(problem.sheets, suits)) {
      if (!served) served = part.thickness;
    } else if (seen.insert(text).second) {
      lacking.push_back(text);
    }
  }
  if (lacking.empty()) return {};
  return {fmt::format(
      "add sheets of {} mm with --sheet{}", listed(lacking),
      served ? fmt::format(", or leave those parts out with --thickness {:.3g}", *served) : "")};
}

}  // namespace

std::vector<std::string> fit_hints(const CutOutcome& outcome) {
  std::vector<std::string> hints = thickness_hint(outcome.problem);
  const std::vector<Specimen> specimens = specimens_of(outcome);
  const Vec2 sheet = largest_sheet(outcome.problem);
  if (!specimens.empty() && !is_within(specimens.back().size, sheet)) {
    std::ranges::move(unit_hint(specimens.back(), sheet), std::back_inserter(hints));
  }

  constexpr double longest_in_inches = 150;  // Boards are sold up to 12 ft.
  const auto is_far_too_long = [&](const CutPart& part) {
    const Vec2 size = size_of(part.profile.region);
    return size.x() > 2 * sheet.x() && is_within(size, units::in.millimetres * sheet);
  };
  if (sheet.x() < longest_in_inches &&
      std::ranges::any_of(outcome.problem.parts, is_far_too_long)) {
    hints.emplace_back(
        "a sheet's sizes are millimetres unless each has a unit, as in sheet:96in,48in");
  }
  return hints;
}

std::vector<std::string> tiny_caveat(const CutOutcome& outcome) {
  const std::vector<Specimen> specimens = specimens_of(outcome);
  const Vec2 sheet = largest_sheet(outcome.problem);
  const auto tiny = std::ranges::find_if(
      specimens, [&](const Specimen& it) { return !it.source->order.unit && is_tiny(it, sheet); });
  return tiny == specimens.end() ? std::vector<std::string>() : unit_hint(*tiny, sheet);
}

}  // namespace orbpack::job
