#pragma once

#include "orbpack/nest_parts.h"

namespace orbpack {

/// Confirms that mending has lost none of a part, by rays through its triangles as they are stored.
/// `surface` and `material` are what it made. Throws InputError, naming the part and a place.
void confirm_material(const NestPart& part, const Mesh& surface, const Container& material);

}  // namespace orbpack
