#include "verbs/ball_outcome.h"

#include "input/inputs.h"
#include "output/outputs.h"

namespace orbpack::job {

void begin(Outcome& outcome, const Request& request, const SavedPacking& defaults) {
  outcome.inputs = input_files(request);
  outcome.gap = request.gap.value_or(defaults.gap.value_or(0));
  outcome.margin = request.margin.value_or(defaults.margin.value_or(0));
  if (request.part) outcome.part.emplace(read_part(*request.part, request.unit));
  check_model(outcome, request.output);
}

std::optional<double> radius_asked(const Request& request, const Outcome& outcome) {
  return outcome.part ? outcome.part->ball.radius : request.search.radius;
}

void certify(Outcome& outcome, const Request& request) {
  outcome.certificate = certify(*outcome.container.oracle, outcome.packing, outcome.gap,
                                outcome.margin, request.search.threads);
}

}  // namespace orbpack::job
