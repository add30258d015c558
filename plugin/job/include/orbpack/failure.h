#pragma once

#include <exception>
#include <string>

namespace orbpack::job {

enum class ExitStatus {
  done = 0,
  violation = 1,
  bad_input = 2,
  does_not_fit = 3,
  fault = 4,  ///< An output could not be written, or an internal error.
  interrupted = 130,
};

struct Failure {
  ExitStatus status;
  std::string message;  ///< A sentence as in orbpack/errors.h, in printable UTF-8.
};

/// What to tell the user of any exception that a task throws, OpenCASCADE's included.
Failure failure_of(const std::exception_ptr& error);

}  // namespace orbpack::job
