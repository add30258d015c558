#pragma once

#include "orbpack/body.h"
#include "orbpack/mending.h"

// Bodies in their other roles: as parts, and as vessels or obstacles, which need not be closed.

namespace orbpack {

/// As `read_bodies` and `bodies_of` in orbpack/body.h, whose role is Role::container. A vessel or
/// an obstacle may be open. The faces that close no solid are then sewn, and are one last body.
std::vector<Body> read_bodies(const std::filesystem::path& file, double unit, Role role);
std::vector<Body> bodies_of(const TopoDS_Shape& shape, Role role);

/// Whether a body that was read has a closed wall, as `make_container` needs.
bool is_closed(const Body& body);

}  // namespace orbpack
