#pragma once

#include "containers/vessel/closure.h"

namespace orbpack::vessel {

/// The skin of the mesh, with a lid on each rim that shuts air in and on no other.
Closure close_openings(const Mesh& mesh, VesselWall wall);

}  // namespace orbpack::vessel
