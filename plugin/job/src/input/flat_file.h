#pragma once

#include "orbpack/flat_parts.h"
#include "orbpack/request.h"

namespace orbpack::job {

/// The unit that the user has named, if any.
std::optional<double> unit_asked(const Request& request);

/// Each flat part of a drawing, a CAD or mesh file, a spec or a host's shape. Throws InputError.
FlatParts read_flat(const ShapeSource& source, std::optional<double> unit);

/// The body as a part that is cut straight through a sheet of this thickness, if it is one. So a
/// block will do, or a batten that is narrower than it is thick.
std::optional<FlatPart> as_prism(const Body& body, double thickness);

}  // namespace orbpack::job
