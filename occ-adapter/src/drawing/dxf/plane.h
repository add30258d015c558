#pragma once

#include <optional>

#include "drawing/curves/plotter.h"

namespace orbpack::drawing {

/// If what was plotted lies in a plane other than the page's, the turn that lays it on the page.
/// Throws InputError if it is a model in space.
std::optional<Transform> turn_to_page(Plotter& plotter);

}  // namespace orbpack::drawing
