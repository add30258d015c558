#include <cerrno>
#include <cstdlib>
#include <exception>
#include <iostream>

#include "command_line.h"
#include "orbpack/cut_report.h"
#include "orbpack/errors.h"
#include "orbpack/failure.h"
#include "orbpack/job.h"
#include "orbpack/nest_report.h"
#include "progress_display.h"
#include "signals.h"

namespace orbpack::cli {

using namespace job;

namespace {

AnyResult search(const Invocation& invocation) {
  ProgressDisplay display(invocation.progress);
  Observer observer;
  observer.progress = [&](const Status& status) {
    defer_interrupts();
    display.show(status);
    return !interrupted();
  };
  observer.notice = [&](const std::string& notice) { display.tell(notice); };
  AnyResult result = run_search(invocation.task, invocation.request, observer);
  if (invocation.request.trace) display.show(stages_of(result));
  return result;
}

ExitStatus print_verdict(const auto& outcome, bool json) {
  std::cout << (json ? verdict_json(outcome) : verdict_text(outcome));
  return outcome.valid() ? ExitStatus::done : ExitStatus::violation;
}

void print_result(const auto& outcome, const Invocation& invocation) {
  if (invocation.json) {
    write_json(std::cout, outcome);
  } else {
    std::cout << summary_text(outcome, invocation.request.output);
  }
}

ExitStatus run(Invocation invocation) {
  invocation.request.notify = show_notice;
  const auto& [task, request, json, progress] = invocation;
  if (task == Task::info) {
    std::cout << (json ? survey_json : survey_text)(run_info(request));
    return ExitStatus::done;
  }
  if (task == Task::verify) {
    return std::visit([&](const auto& outcome) { return print_verdict(outcome, invocation.json); },
                      verify_result(request));
  }
  if (task == Task::export_saved && request.output.files.empty() &&
      request.output.remnant.empty() && !json) {
    throw InputError("export needs a file to write; name it with -o");
  }

  std::visit([&](const auto& outcome) { print_result(outcome, invocation); },
             task == Task::export_saved ? export_result(request) : search(invocation));
  return interrupted() ? ExitStatus::interrupted : ExitStatus::done;
}

ExitStatus run(const std::string& help) {
  std::cout << help;
  return ExitStatus::done;
}

void flush_standard_output() {
  if (std::cout.flush()) return;
  throw OutputError(errno == EPIPE    ? "cannot write to standard output: the pipe was closed"
                    : errno == ENOSPC ? "cannot write to standard output: no space left on device"
                                      : "cannot write to standard output");
}

int report(const std::exception_ptr& error) {
  const Failure failure = failure_of(error);
  std::cerr << "orbpack: " + failure.message + '\n';
  return static_cast<int>(failure.status);
}

}  // namespace
}  // namespace orbpack::cli

int main(int argc, char** argv) {
  using namespace orbpack::cli;
  handle_signals();
  // Memory can run out where nothing may throw, as when a pool starts a thread.
  std::set_terminate([] {
    if (const auto error = std::current_exception()) std::_Exit(report(error));
    std::abort();
  });
  try {
    const auto status =
        std::visit([](const auto& asked) { return run(asked); }, parse_command_line(argc, argv));
    flush_standard_output();
    return static_cast<int>(status);
  } catch (...) {
    return report(std::current_exception());
  }
}
