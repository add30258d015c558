#pragma once

#include <optional>

#include "drawing/join/graph.h"

namespace orbpack::drawing {

/// The graph's edges, with each loose end joined to another end or to an edge within `gap`.
/// Up to `tab`, a long run is joined to what lies straight ahead. Nothing if there is no such gap.
std::optional<std::vector<Edge>> with_gaps_closed(const Graph& graph, double gap, double tab);

/// A loop that would close, but for gaps that are too wide.
struct OpenLoop {
  Curve closed;
  Vec2 place;                     ///< Of one of its loose ends.
  bool is_nearly_closed = false;  ///< Unlike a letter, an arc or a spiral.
};

std::vector<OpenLoop> open_loops(const std::vector<Curve>& strokes);

}  // namespace orbpack::drawing
