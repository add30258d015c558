#pragma once

#include <optional>

#include "input/container.h"
#include "input/inputs.h"
#include "input/notices.h"
#include "orbpack/job.h"
#include "output/outputs.h"

namespace orbpack::job {

/// Gives the outcome of any verb its `container`, and adds to its `inputs` and `notices`.
template <class AnyOutcome>
void open_into(AnyOutcome& outcome, const Request& request,
               const std::optional<SavedShaping>& saved) {
  outcome.container = open_container(request, saved);
  if (const auto& shaping = outcome.container.shaping; shaping && request.around.empty()) {
    outcome.inputs.insert(outcome.inputs.end(), shaping->around.begin(), shaping->around.end());
    check_files(request.output, outcome.inputs);
  }
  note(outcome.notices, request, container_caveats(outcome.container, request.output));
  note(outcome.notices, request, ignored_options(request.output));
}

}  // namespace orbpack::job
