#pragma once

#include "drawing/parts/forest.h"

// What is drawn around the parts, and is none itself.

namespace orbpack::drawing {

/// Takes the border of a technical drawing and its title block out of the curves and the texts.
void drop_title_frame(std::vector<Curve>& curves, Drawing& drawing);

/// Whether a contour is the edge of the page or of the sheet, and no plate with cut-outs.
bool is_frame(const Forest& forest, std::size_t contour, const Drawing& drawing);

}  // namespace orbpack::drawing
