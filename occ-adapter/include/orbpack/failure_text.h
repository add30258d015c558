#pragma once

#include <Standard_Failure.hxx>
#include <string>

namespace orbpack {

/// The type and the message of one of OpenCASCADE's exceptions, on any release of it.
std::string failure_text(const Standard_Failure& failure);

}  // namespace orbpack
