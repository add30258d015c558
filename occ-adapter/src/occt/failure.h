#pragma once

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <new>
#include <string>

#include "orbpack/errors.h"
#include "orbpack/failure_text.h"

namespace orbpack {

/// Runs `work`, and turns OpenCASCADE's exceptions into an `Error` that starts with `what`.
template <class Error = OutputError, class Work>
auto or_throw(const std::string& what, const Work& work) {
  try {
    return work();
  } catch (const Standard_OutOfMemory&) {
    throw std::bad_alloc();
  } catch (const Standard_Failure& failure) {
    throw Error(what + " (OpenCASCADE reports " + failure_text(failure) + ")");
  }
}

}  // namespace orbpack
