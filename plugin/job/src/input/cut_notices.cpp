#include "input/cut_notices.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "support/text.h"

namespace orbpack::job {
namespace {

/// Of what is left out, all is named that anyone would read.
constexpr std::size_t most_omissions = 200;

/// "'nut' and 'bolt' (12)".
std::string tally(const std::vector<std::string>& names) {
  std::map<std::string, std::size_t> counts;
  for (const std::string& name : names) ++counts[name];
  std::vector<std::string> items;
  items.reserve(counts.size());
  for (const auto& [name, count] : counts) {
    items.push_back(fmt::format("'{}'{}", name, count > 1 ? fmt::format(" ({})", count) : ""));
  }
  return listed(items, most_omissions);
}

}  // namespace

void SharedNotices::add(const std::string& name, const std::vector<std::string>& sentences) {
  for (const std::string& sentence : sentences) {
    std::vector<std::string>& about = names_[sentence];
    if (about.empty()) sentences_.push_back(sentence);
    if (about.empty() || about.back() != name) about.push_back(name);
  }
}

std::vector<std::string> SharedNotices::merged(std::string_view one,
                                               std::string_view several) const {
  std::vector<std::string> notices;
  notices.reserve(sentences_.size());
  for (const std::string& sentence : sentences_) {
    const std::vector<std::string>& about = names(sentence);
    notices.push_back(fmt::format("in {}{}, {}", about.size() > 1 ? several : one,
                                  listed(in_quotes(about)), sentence));
  }
  return notices;
}

std::string why_not_taken(const PartOrder& part, const Request& request) {
  if (!CutProblem().agree(part.thickness, request.thickness)) {
    return fmt::format("{:.3g} mm thick", part.thickness.value_or(0));
  }
  const bool any = request.material.empty() || part.material.empty();
  return any || lower_case(part.material) == lower_case(request.material) ? ""
                                                                          : "of " + part.material;
}

std::vector<std::string> omission_notices(std::span<const Omission> not_flat,
                                          const SharedNotices& passed_over) {
  std::vector<std::string> names;
  for (const auto& [file, solid] : not_flat) {
    const std::string stem = std::filesystem::path(file).stem();
    names.push_back(solid.name.empty() ? fmt::format("{} {}", stem, solid.number) : solid.name);
  }
  std::vector<std::string> clauses;
  if (!names.empty()) clauses.push_back("as not flat: " + tally(names));
  for (const std::string& cause : passed_over.sentences()) {
    clauses.push_back(fmt::format("as {}: {}", cause, tally(passed_over.names(cause))));
  }
  if (clauses.empty()) return {};
  return {fmt::format("left out {}", fmt::join(clauses, "; "))};
}

std::vector<std::string> material_caveat(std::span<const CutSource> sources) {
  std::set<std::string> seen = {""};
  std::vector<std::string> materials;
  for (const CutSource& source : sources) {
    const std::string& material = source.order.material;
    if (seen.insert(lower_case(material)).second) materials.push_back(material);
  }
  if (materials.size() < 2) return {};
  return {fmt::format(
      "the parts are of the materials {}, but share sheets wherever their thicknesses agree; "
      "--material takes only those of one",
      listed(in_quotes(materials)))};
}

std::vector<std::string> area_caveat(const PartOrder& saved, const Profile& now) {
  constexpr double same_area = 1e-5;  // Allows for six digits.
  const double area = area_of(now.region);
  const double before = saved.saved_area.value_or(area);
  if (std::abs(before - area) <= same_area * area) return {};
  return {
      fmt::format("the area has changed from the saved {:.7g} mm² to {:.7g} mm²", before, area)};
}

std::vector<std::string> thickness_caveat(const CutOutcome& outcome) {
  const CutProblem& problem = outcome.problem;
  std::vector<std::optional<double>> stated;
  for (const CutPart& part : problem.parts) stated.push_back(part.thickness);
  for (const Sheet& sheet : problem.sheets) stated.push_back(sheet.thickness);

  const auto is_the_only = [&](std::optional<double> thickness) {
    return std::ranges::all_of(stated, [&](auto it) { return problem.agree(it, thickness); });
  };
  std::set<std::size_t> told;
  SharedNotices guesses;
  for (const PlacedProfile& placed : outcome.plan.placements) {
    const CutPart& part = problem.parts[placed.part];
    const std::optional<double> taken = outcome.plan.sheets[placed.sheet].thickness;
    if (part.thickness || !taken || !told.insert(placed.part).second) continue;
    if (is_the_only(taken)) continue;
    guesses.add(part.name,
                {fmt::format("no thickness is given, so it lies on a sheet of {:.3g} mm, "
                             "one of several; a table with the columns file and "
                             "thickness can say which",
                             *taken)});
  }
  std::vector<std::string> notices = guesses.merged("the part ", "each of the parts ");
  for (const auto& [kind, taken] : outcome.plan.sheets) {
    const Sheet& sheet = problem.sheets[kind];
    if (!sheet.remnant || sheet.thickness || is_the_only(taken)) continue;
    notices.push_back(fmt::format(
        "the remnant '{}' has no thickness, and is taken for {:.3g} mm, one of several; "
        "--thickness cuts the parts of one",
        sheet.name, taken.value_or(0)));
  }
  return notices;
}

}  // namespace orbpack::job
