#include <fmt/core.h>

#include "input/inputs.h"
#include "input/notices.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/figures.h"
#include "output/outputs.h"

namespace orbpack::job {
namespace {

bool may_be_written(const Outcome& outcome) { return outcome.valid(); }
/// A nest that is short of its order can still be made.
bool may_be_written(const NestOutcome& outcome) { return outcome.certificate.valid(); }

void write_if_valid(auto& outcome, std::string_view noun, const Request& request) {
  if (!may_be_written(outcome)) {
    throw InputError(fmt::format("the {} is {}, so nothing was written: {}", noun,
                                 verdict_word(outcome), verdict_sentence(outcome)));
  }
  if (!outcome.valid()) {
    note(outcome.notices, request, {"the order is not complete: " + verdict_sentence(outcome)});
  }
  write_outputs(outcome, request.output);
}

}  // namespace

Outcome run_export(const Request& request) {
  check_files(request.output, input_files(request));
  Outcome outcome = run_verify(request);
  write_if_valid(outcome, "packing", request);
  return outcome;
}

AnyResult export_result(const Request& request) {
  check_files(request.output, input_files(request));
  AnyResult result = verify_result(request);
  const std::string_view noun = std::holds_alternative<Outcome>(result) ? "packing" : "nest";
  std::visit([&](auto& outcome) { write_if_valid(outcome, noun, request); }, result);
  return result;
}

}  // namespace orbpack::job
