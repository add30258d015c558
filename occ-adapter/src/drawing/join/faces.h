#pragma once

#include "drawing/join/graph.h"

namespace orbpack::drawing {

/// The graph without the loose edges between each sliver, which is less than `width` wide on
/// average, and the largest face beside it.
Graph without_slivers(const Graph& graph, double width);

/// The counterclockwise cycles around the faces that loose edges make, outside the closed curves.
std::vector<Walk> loose_faces(const Graph& graph);

}  // namespace orbpack::drawing
