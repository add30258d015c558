#pragma once

#include "drawing/curves/plotter.h"
#include "drawing/dxf/document.h"

namespace orbpack::drawing {

/// From the coordinates that an entity is given in to those of its block.
Transform frame_of(const Entity& entity);

/// Draws an entity with the pen that is selected. False if it is not of a type that is a curve.
bool plot_entity(Plotter& plotter, const Entity& entity);

}  // namespace orbpack::drawing
