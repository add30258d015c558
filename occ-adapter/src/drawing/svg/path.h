#pragma once

#include <string_view>

#include "drawing/curves/plotter.h"

namespace orbpack::drawing {

/// Draws the `d` of a path, as far as it is well formed, and tells whether all of it is. A fill
/// closes each subpath.
bool plot_path(Plotter& plotter, std::string_view data, bool is_fill);

}  // namespace orbpack::drawing
