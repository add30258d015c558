#include "nest/plate_solver.h"

#include "flat/solver.h"
#include "nest/order/order.h"

namespace orbpack::nesting {

void solve_in_plate(const checking::NestCertifier& certifier, const FlatNest& plate,
                    const NestSearchOptions& options, Budget& budget, Best<Nest>& published,
                    Trace& trace) {
  const NestProblem& problem = certifier.problem();
  const std::vector<CutPart>& parts = plate.cut.parts;
  if (is_fixed(problem) && !plate.cut.rules.along)
    throw InputError("the length cannot be measured across the plate; choose an axis along it");
  const auto refuse = [&](std::size_t k) {
    throw misfit(problem, k, bounds_of(parts[k].profile.region).sizes());
  };
  for (const std::size_t k : flat::misfits(plate.cut)) refuse(k);

  Score best;
  const auto publish = [&](std::vector<PlacedPart> placements, const Bounds& extent, bool whole) {
    Score score{.top = length_of(problem, extent)};
    std::vector<std::size_t> counts(parts.size());
    for (const PlacedPart& placed : placements) ++counts[placed.part];
    for (std::size_t k = 0; k < parts.size(); ++k)
      (parts[k].quantity ? score.wanted : score.extra) +=
          counts[k] * area_of(parts[k].profile.region);
    if (!score.beats(best)) return;
    best = score;
    published.set({std::move(placements),
                   whole && is_fixed(problem) ? std::optional(score.top) : std::nullopt});
  };

  // A valid start may be no plan, as when a pocket lies face down or two mitres overlap.
  const std::vector<PlacedPart> start = with_exact_turns(problem.parts, options.start);
  if (!start.empty()) {
    const NestCertificate given = certifier.certify(start);
    if (given.valid()) publish(start, given.extent, given.meets_order());
  }
  flat::solve(plate.cut, plate.plan(start), options.search, budget, trace,
              [&](const CutPlan& plan, const CutCertificate& certificate) {
                publish(plate.placements(plan), plate.extent(plan), certificate.meets_order());
              });
  if (!published.get() && !budget.stopped()) refuse(0);
}

}  // namespace orbpack::nesting
