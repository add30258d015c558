#include "verbs/ball_outcome.h"

#include "input/inputs.h"
#include "output/figures.h"
#include "output/outputs.h"

namespace orbpack::job {

void begin(Outcome& outcome, const Request& request, const SavedPacking& defaults) {
  outcome.inputs = input_files(request);
  outcome.gap = request.gap.value_or(defaults.gap.value_or(0));
  outcome.margin = request.margin.value_or(defaults.margin.value_or(0));
  outcome.along = request.along ? request.along : defaults.along;
  if (request.part) outcome.part.emplace(read_part(*request.part, request.unit));
  check_model(outcome, request.output);
}

std::optional<double> radius_asked(const Request& request, const Outcome& outcome) {
  return outcome.part ? outcome.part->ball.radius : request.search.radius;
}

void certify(Outcome& outcome, const Request& request) {
  outcome.certificate = certify(*outcome.container.oracle, outcome.packing, outcome.gap,
                                outcome.margin, request.search.threads, outcome.periodic());
}

void measure_pores(Outcome& outcome, const Request& request) {
  if (!outcome.bed || !outcome.valid()) return;
  const Container& container = *outcome.container.oracle;
  const BedRules rules = rules_of(outcome, request.search.threads);
  outcome.pores = {porosity(container, outcome.packing, rules),
                   mean_contacts(container, outcome.packing, rules)};
}

}  // namespace orbpack::job
