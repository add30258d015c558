#pragma once

#include "orbpack/cut_outcome.h"
#include "orbpack/request.h"

// The files that a cutting plan goes into.

namespace orbpack::job {

/// Throws as `check_files` does, for any number of sheets, and InputError if an option or a format
/// is not for a cutting plan.
void check_cut_files(const OutputOptions& options, std::span<const std::filesystem::path> inputs);

/// Throws InputError if an output cannot take the problem's parts.
void check_room(const CutOutcome& outcome, const OutputOptions& options);

struct WrittenFiles {
  std::vector<std::filesystem::path> files;
  std::vector<std::string> notices;  ///< Of a remnant that there is not, and of earlier files.
};

/// As `write_outputs`.
WrittenFiles write_cut_files(const CutOutcome& outcome, const OutputOptions& options);

}  // namespace orbpack::job
