#include <fmt/core.h>

#include "input/inputs.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/figures.h"
#include "output/outputs.h"

namespace orbpack::job {
namespace {

void write_if_valid(const auto& outcome, std::string_view noun, const OutputOptions& options) {
  if (!outcome.valid()) {
    throw InputError(fmt::format("the {} is {}, so nothing was written: {}", noun,
                                 verdict_word(outcome), verdict_sentence(outcome)));
  }
  write_outputs(outcome, options);
}

}  // namespace

Outcome run_export(const Request& request) {
  check_files(request.output, input_files(request));
  Outcome outcome = run_verify(request);
  write_if_valid(outcome, "packing", request.output);
  return outcome;
}

AnyResult export_result(const Request& request) {
  check_files(request.output, input_files(request));
  AnyResult result = verify_result(request);
  const std::string_view noun = std::holds_alternative<Outcome>(result) ? "packing" : "nest";
  std::visit([&](const auto& outcome) { write_if_valid(outcome, noun, request.output); }, result);
  return result;
}

}  // namespace orbpack::job
