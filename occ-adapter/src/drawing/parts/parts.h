#pragma once

#include "drawing/curves/drawing.h"

namespace orbpack::drawing {

struct DrawnPart {
  Profile profile;  ///< The region's first loop is its outline.
  std::string name;
  std::size_t pen;     ///< Of its outline.
  std::size_t number;  ///< Likewise.
};

/// At least one, in the order in which they are drawn. It takes the drawing's curves, and adds to
/// its notices. Throws InputError, with a message that calls the drawing "it".
std::vector<DrawnPart> parts_of(Drawing& drawing);

}  // namespace orbpack::drawing
