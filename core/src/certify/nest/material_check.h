#pragma once

#include "parts/part_surface.h"

namespace orbpack::checking {

/// Confirms that mending has lost none of a part, by rays through its triangles as they are stored.
/// `material` is that of `surface`. Throws InputError, naming the part and a place.
void confirm_material(const NestPart& part, const PartSurface& surface, const Container& material);

}  // namespace orbpack::checking
