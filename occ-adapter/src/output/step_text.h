#pragma once

#include <StepData_StepModel.hxx>
#include <ostream>

namespace orbpack::output {

/// Prints a STEP model with 16 significant digits, and its UTF-8 strings in the standard's escapes.
/// OpenCASCADE alone gives 13 digits, too few for small balls far from the origin, and raw bytes.
void print_step(std::ostream& out, const Handle(StepData_StepModel) & model);

}  // namespace orbpack::output
