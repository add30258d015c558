#include "flat/groups.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <map>

namespace orbpack::flat {
namespace {

double wanted_area(const Kind& kind) { return kind.quantity.value_or(1) * kind.area; }

double wanted_area(const Group& group) {
  double area = 0;
  for (const Kind& kind : group.kinds) area += wanted_area(kind);
  return area;
}

std::vector<Bin> bins_for(const CutProblem& problem, std::vector<Bin> bins,
                          std::optional<double> thickness) {
  std::erase_if(bins, [&](const Bin& bin) {
    return !problem.agree(thickness, problem.sheets[bin.sheet].thickness);
  });
  return bins;
}

}  // namespace

std::vector<Group> groups_of(const CutProblem& problem) {
  std::vector<Bin> bins;
  for (std::size_t k = 0; k < problem.sheets.size(); ++k) bins.emplace_back(problem, k);
  std::vector<std::optional<Kind>> kinds(problem.parts.size());
  tbb::parallel_for(std::size_t{0}, kinds.size(),
                    [&](std::size_t k) { kinds[k].emplace(problem, k, bins); });
  std::multimap<double, Kind> by_thickness;
  std::vector<Kind> of_any;
  for (std::optional<Kind>& kind : kinds) {
    const std::optional<double> thickness = problem.parts[kind->part].thickness;
    if (thickness) by_thickness.emplace(*thickness, std::move(*kind));
    if (!thickness) of_any.push_back(std::move(*kind));
  }

  std::vector<Group> groups;
  double thinnest = 0;
  double largest = 0;
  for (auto& [thickness, kind] : by_thickness) {
    std::vector<Bin> own = bins_for(problem, bins, thickness);
    if (groups.empty() || !problem.agree(thinnest, thickness) ||
        !std::ranges::equal(own, groups.back().bins, {}, &Bin::sheet, &Bin::sheet)) {
      groups.push_back({thickness, {}, std::move(own)});
      thinnest = thickness;
      largest = 0;
    }
    if (wanted_area(kind) > largest) groups.back().thickness = thickness;
    largest = std::max(largest, wanted_area(kind));
    groups.back().kinds.push_back(std::move(kind));
  }

  Group rest{std::nullopt, {}, bins};
  for (Kind& kind : of_any) {
    Group* home = &rest;
    for (Group& group : groups) {
      const bool fits =
          std::ranges::any_of(group.bins, [&](const Bin& bin) { return kind.fits(bin); });
      if (fits && (home == &rest || wanted_area(group) > wanted_area(*home))) home = &group;
    }
    home->kinds.push_back(std::move(kind));
  }
  if (!rest.kinds.empty()) groups.push_back(std::move(rest));
  return groups;
}

}  // namespace orbpack::flat
