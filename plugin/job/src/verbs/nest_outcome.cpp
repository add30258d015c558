#include "verbs/nest_outcome.h"

#include <fmt/core.h>

#include <algorithm>

#include "input/parts.h"
#include "input/vessel_hint.h"
#include "orbpack/nest_bodies.h"
#include "output/figures.h"
#include "verbs/opening.h"

namespace orbpack::job {
namespace {

void refuse_ball_options(const Request& request) {
  const auto refuse = [](bool given, std::string_view option) {
    if (given) throw InputError(fmt::format("{} is for balls, and not for a nest", option));
  };
  refuse(request.search.radius.has_value(), "--radius or --diameter");
  refuse(request.part.has_value(), "--part");
  refuse(request.scale.has_value(), "--scale");
  refuse(request.periodic.has_value(), "--periodic");
  check_nest_options(request.output);
}

}  // namespace

NestSetup::NestSetup(const Request& request, std::vector<PartOrder> orders,
                     const SavedNest& saved) {
  refuse_ball_options(request);
  base.inputs = input_files(request);
  base.gap = request.gap.value_or(saved.gap.value_or(0));
  base.margin = request.margin.value_or(saved.margin.value_or(0));
  const auto solids = read_parts(base, request, std::move(orders));
  check_files(request.output, base.inputs);
  open_into(base, request, saved.shaping);

  for (const PartKind& kind : base.parts) {
    parts.push_back(nest_part_of(kind.order, solids[parts.size()]));
  }
  stock = nest_stock(base.container.oracle, base.container.walls(), parts);
  base.plate_normal = plate_normal(stock);
  if (std::ranges::all_of(parts, [](const NestPart& part) { return part.quantity.has_value(); })) {
    base.along = length_axis(*stock.container, request.along ? request.along : saved.along);
  } else if (request.along) {
    note(base.notices, request, {"--along is ignored: not every part has a quantity"});
  }
  note(base.notices, request, cutting_caveats(base, request.output));
}

NestOutcome NestSetup::outcome_of(std::vector<PlacedPart> placements, int threads) const {
  NestOutcome outcome = base;
  outcome.certificate = certify_nest(stock, parts, placements, base.gap, base.margin, threads);
  outcome.placements = std::move(placements);
  return outcome;
}

NestOutcome NestSetup::outcome_of(NestResult result) const {
  NestOutcome outcome = base;
  outcome.placements = std::move(result.nest.placements);
  outcome.certificate = std::move(result.certificate);
  outcome.search = {result.reason, result.seconds};
  return outcome;
}

NestOutcome verify_nest(const Request& request, const SavedNest& saved) {
  const NestSetup setup(request, part_orders(request, saved), saved);
  NestOutcome outcome = setup.outcome_of(saved.placements, request.search.threads);
  outcome.seed = saved.seed;
  const std::vector<std::size_t> counts = counts_of(outcome);
  check_room(outcome, request.output, counts);
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    const PartOrder& order = outcome.parts[kind].order;
    if (counts[kind] >= order.quantity.value_or(0)) continue;
    note(outcome.notices, request,
         {fmt::format("the nest has only {} of {} '{}'", counts[kind], order.quantity.value_or(0),
                      order.name)});
  }
  if (!outcome.certificate.protrusions.empty()) {
    note(outcome.notices, request, hint_after_failure(outcome.container));
  }
  return outcome;
}

}  // namespace orbpack::job
