#pragma once

#include <string>
#include <variant>

#include "orbpack/settings.h"
#include "progress_display.h"

namespace orbpack::cli {

struct Invocation {
  job::Task task = job::Task::pack;
  job::Request request;
  bool json = false;
  ProgressStyle progress = ProgressStyle::automatic;
};

/// The task to run, or the text that --help or --version asks for. Throws InputError.
std::variant<Invocation, std::string> parse_command_line(int argc, const char* const* argv);

}  // namespace orbpack::cli
