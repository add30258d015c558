#pragma once

#include "drawing/join/join.h"
#include "drawing/parts/parts.h"

namespace orbpack::drawing {

struct Outlined {
  std::vector<DrawnPart> parts;  ///< With their regions only.
  std::vector<Curve> marks;      ///< The loops and strokes that are no cuts.
};

/// Tells outlines from holes, and both from frames and marks. Throws InputError if there is no
/// part.
Outlined outline_parts(Joined joined, Drawing& drawing, const Tolerances& tolerances);

}  // namespace orbpack::drawing
