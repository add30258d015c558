#pragma once

#include <XSControl_WorkSession.hxx>

#include "orbpack/model.h"

namespace orbpack::output {

/// Names and colors the entities of a session that holds the translation of `make_shape(model)`.
/// An XCAF document would do the same, but in a time that grows with the square of the count.
void label_step(const Handle(XSControl_WorkSession) & session, const Model& model);

}  // namespace orbpack::output
