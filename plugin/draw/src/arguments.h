#pragma once

#include <span>
#include <string>
#include <vector>

#include "orbpack/settings.h"

namespace orbpack::draw {

/// The words of a command after its name.
using Words = std::span<const char* const>;

struct Arguments {
  std::vector<std::string> names;  ///< The words that are no options, in order.
  job::Request request;
};

/// Reads the task's settings, as in `-count 30` or `--count 30`. A part, an obstacle or a start may
/// be a shape of the session. Throws InputError.
Arguments parse_arguments(Words words, job::Task task);

/// The task's settings, for DRAW's help.
std::string settings_help(job::Task task);

}  // namespace orbpack::draw
