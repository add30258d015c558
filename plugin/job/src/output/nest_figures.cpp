#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "orbpack/measures.h"
#include "output/figures.h"

namespace orbpack::job {
namespace {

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

}  // namespace orbpack::job
