#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "orbpack/measures.h"
#include "output/figures.h"

namespace orbpack::job {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

/// "3 (washer)".
std::string placement_text(const NestOutcome& outcome, std::size_t index) {
  return fmt::format("{} ({})", index + 1,
                     outcome.parts[outcome.placements[index].part].order.name);
}

/// The certifier measures no further than a tenth of a part's size beyond what was asked.
std::string least_text(const NestOutcome& outcome, double measured, double asked) {
  constexpr double surely_measured = 0.05;
  double smallest = HUGE_VAL;
  for (const PartKind& part : outcome.parts) smallest = std::min(smallest, std::cbrt(part.volume));
  const bool exact = measured - asked < surely_measured * smallest;
  return clearance_text(measured, outcome.container.oracle->bounds().sizes().maxCoeff()) +
         (exact ? "" : " or more");
}

}  // namespace

Yield yield_of(const NestOutcome& outcome) {
  double used = 0;
  for (const PlacedPart& placed : outcome.placements) used += outcome.parts[placed.part].volume;
  return {used, outcome.container.oracle->volume() - used};
}

std::vector<std::size_t> counts_of(const NestOutcome& outcome) {
  std::vector<std::size_t> counts(outcome.parts.size());
  for (const PlacedPart& placed : outcome.placements) ++counts[placed.part];
  return counts;
}

double length_of(const NestOutcome& outcome, Axis along) {
  return length_taken(*outcome.container.oracle, along, outcome.certificate.extent, outcome.margin);
}

double yield_within(const NestOutcome& outcome, Axis along) {
  const Container& stock = *outcome.container.oracle;
  constexpr int lines = 1600;
  const int axis = static_cast<int>(along);
  const double end = stock.bounds().min()[axis] + length_of(outcome, along);
  const double share = share_below(stock, axis, end, lines);
  return yield_of(outcome).used / (share * stock.volume());
}

Figures figures_of(const NestOutcome& outcome) {
  const Container& stock = *outcome.container.oracle;
  const Yield yield = yield_of(outcome);
  Figures figures{{"stock", shape_text(stock)}, {"count", grouped(outcome.placements.size())}};
  std::string filled = percent(yield.used / stock.volume());
  if (const auto along = outcome.along) {
    figures.emplace_back("length", length_text(length_of(outcome, *along), *along));
    filled =
        fmt::format("{} of that length, {} of all", percent(yield_within(outcome, *along)), filled);
  }
  figures.emplace_back("yield", filled);
  figures.emplace_back("used", volume_text(yield.used));
  // Parts that fill the stock leave the rounding of their volumes, of either sign.
  constexpr double volume_rounding = 1e-9;
  figures.emplace_back("left over",
                       volume_text(yield.wasted > volume_rounding * yield.used ? yield.wasted : 0));
  if (outcome.placements.size() > 1) {
    figures.emplace_back("least gap",
                         least_text(outcome, outcome.certificate.least_gap, outcome.gap));
  }
  figures.emplace_back("least margin",
                       least_text(outcome, outcome.certificate.least_margin, outcome.margin));
  return figures;
}

Figures parts_list_of(const NestOutcome& outcome) {
  Figures list;
  for (const std::size_t count : counts_of(outcome)) {
    const PartOrder& order = outcome.parts[list.size()].order;
    const std::string wanted = order.quantity ? " of " + grouped(*order.quantity) : "";
    list.emplace_back(order.name, grouped(count) + wanted);
  }
  return list;
}

std::string verdict_sentence(const NestOutcome& outcome) {
  const auto& overlaps = outcome.certificate.overlaps;
  const auto& protrusions = outcome.certificate.protrusions;
  const std::size_t count = outcome.placements.size();
  if (outcome.valid()) return counted(count, "part") + (count == 1 ? " fits" : " fit");
  std::vector<std::string> faults;
  if (!overlaps.empty()) {
    faults.push_back(
        fmt::format("{} of parts too close (at worst, {})", counted(overlaps.size(), "pair"),
                    sentence(std::ranges::max(overlaps, {}, &Overlap::depth), outcome)));
  }
  if (!protrusions.empty()) {
    faults.push_back(
        fmt::format("{} too far out (at worst, {})", counted(protrusions.size(), "part"),
                    sentence(std::ranges::max(protrusions, {}, &Protrusion::depth), outcome)));
  }
  return fmt::format("found {}", fmt::join(faults, " and "));
}

std::string sentence(const Overlap& overlap, const NestOutcome& outcome) {
  return fmt::format("placements {} and {} {} by at least {:.3g} mm",
                     placement_text(outcome, overlap.first),
                     placement_text(outcome, overlap.second),
                     outcome.gap > 0 ? "fall short of the gap" : "overlap", overlap.depth);
}

std::string sentence(const Protrusion& protrusion, const NestOutcome& outcome) {
  return fmt::format(
      "placement {} {} by at least {:.3g} mm", placement_text(outcome, protrusion.ball),
      outcome.margin > 0 ? "falls short of the margin" : "protrudes", protrusion.depth);
}

}  // namespace orbpack::job
