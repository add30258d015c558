#include "input/inputs.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/figures.h"
#include "output/outputs.h"

namespace orbpack::job {

Outcome run_export(const Request& request) {
  check_files(request.output, input_files(request));
  Outcome outcome = run_verify(request);
  if (!outcome.valid()) {
    throw InputError("the packing is not valid, so nothing was written: " +
                     verdict_sentence(outcome));
  }
  write_outputs(outcome, request.output);
  return outcome;
}

}  // namespace orbpack::job
