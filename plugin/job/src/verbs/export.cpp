#include <fmt/core.h>

#include <array>

#include "input/inputs.h"
#include "input/notices.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/cut_outputs.h"
#include "output/cut_summary.h"
#include "output/outputs.h"
#include "verbs/cut_outcome.h"

namespace orbpack::job {
namespace {

bool may_be_written(const Outcome& outcome) { return outcome.valid(); }
/// A nest or a plan that is short of its order can still be made.
bool may_be_written(const auto& outcome) { return outcome.certificate.valid(); }

void deliver(const auto& outcome, const Request& request) {
  write_outputs(outcome, request.output);
}

void write_if_valid(auto& outcome, std::string_view noun, const Request& request) {
  if (!may_be_written(outcome)) {
    throw InputError(fmt::format("the {} is {}, so nothing was written: {}", noun,
                                 verdict_word(outcome), verdict_sentence(outcome)));
  }
  if (!outcome.valid()) {
    note(outcome.notices, request, {"the order is not complete: " + verdict_sentence(outcome)});
  }
  deliver(outcome, request);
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
  const std::string_view noun = std::array{"packing", "nest", "plan"}.at(result.index());
  std::visit([&](auto& outcome) { write_if_valid(outcome, noun, request); }, result);
  return result;
}

void write_result(const AnyResult& result, const Request& request, const OutputOptions& shaped) {
  OutputOptions options = request.output;
  std::vector<std::string> told;
  note(told, request, ignored_options(options));
  options.with_container |= shaped.with_container;
  options.cavities |= shaped.cavities;
  options.halves |= shaped.halves;
  note(told, request, output_caveats(result, options));
  if (const auto* plan = std::get_if<CutOutcome>(&result)) {
    return note(told, request, write_cut_files(*plan, options).notices);
  }
  std::visit([&](const auto& outcome) { write_outputs(outcome, options); }, result);
}

}  // namespace orbpack::job
