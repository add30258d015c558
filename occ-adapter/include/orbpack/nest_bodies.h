#pragma once

#include <span>

#include "orbpack/nest_parts.h"
#include "orbpack/space.h"

// Bodies as the parts and the stock of a nest. Each function throws InputError.

namespace orbpack {

/// The body as a part with its name, that turns freely and has no quantity. A solid becomes a mesh
/// that encloses it: flat faces stay as they are, and curved ones grow by at most 1e-4 of its size.
/// So may a flat face that runs out into a doubly curved fillet. A mesh should have been read as
/// Role::part, so that the nest is certified against its triangles as stored.
NestPart nest_part(const Body& body);

/// The same at once, with curved faces that grow by about 1% of its size. That serves for a part
/// that is nested by its profile.
NestPart coarse_nest_part(const Body& body);

/// The container as a stock for these parts, whose size tells how finely to mesh curved walls. The
/// bodies' surfaces must cover its wall; they are not looked at if it is convex. A plate that is
/// one solid gets its `flat`.
NestStock nest_stock(std::shared_ptr<const Container> container, std::span<const WallBody> walls,
                     std::span<const NestPart> parts);

}  // namespace orbpack
