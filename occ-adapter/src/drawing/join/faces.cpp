#include "drawing/join/faces.h"

#include <algorithm>
#include <map>

namespace orbpack::drawing {
namespace {

struct Faces {
  explicit Faces(const Graph& graph) : walks(graph.faces()), left_of(2 * graph.edges().size()) {
    for (const Walk& walk : walks) {
      for (const Dart dart : walk) left_of[dart] = areas.size();
      areas.push_back(area_of(graph.loop(walk)));
    }
  }

  std::vector<Walk> walks;
  std::vector<std::size_t> left_of;  ///< Each dart.
  std::vector<double> areas;         ///< Not positive for the outside of a group of edges.
};

std::vector<bool> inside_closed_curves(const Graph& graph, const Faces& faces) {
  std::vector<std::size_t> pending;
  for (Dart dart = 0; dart < faces.left_of.size(); ++dart) {
    const Edge& edge = graph.edge(dart);
    if (dart % 2 == 0 ? edge.closed_on_left : edge.closed_on_right) {
      pending.push_back(faces.left_of[dart]);
    }
  }
  std::vector<bool> inside(faces.walks.size());
  while (!pending.empty()) {
    const std::size_t face = pending.back();
    pending.pop_back();
    if (inside[face] || faces.areas[face] <= 0) continue;
    inside[face] = true;
    for (const Dart dart : faces.walks[face]) {
      if (graph.edge(dart).is_loose()) pending.push_back(faces.left_of[opposite(dart)]);
    }
  }
  return inside;
}

/// A closed walk, split wherever it comes to a node again.
std::vector<Walk> simple_cycles(const Graph& graph, const Walk& walk) {
  std::vector<Walk> cycles;
  Walk open;
  std::map<std::size_t, std::size_t> positions;  // Of nodes, in `open`.
  for (const Dart dart : walk) {
    positions[graph.tail(dart)] = open.size();
    open.push_back(dart);
    const auto again = positions.find(graph.head(dart));
    if (again == positions.end()) continue;
    const Walk& cycle = cycles.emplace_back(open.begin() + again->second, open.end());
    open.resize(again->second);
    for (const Dart done : cycle) positions.erase(graph.tail(done));
  }
  return cycles;
}

}  // namespace

Graph without_slivers(const Graph& graph, double width) {
  const Faces faces(graph);
  std::vector<bool> dropped(graph.edges().size());
  for (std::size_t face = 0; face < faces.walks.size(); ++face) {
    const Walk& walk = faces.walks[face];
    const double area = faces.areas[face];
    if (area <= 0 || 2 * area > width * length_of({graph.loop(walk)})) continue;
    const auto beside = [&](Dart dart) { return faces.left_of[opposite(dart)]; };
    const std::size_t largest =
        beside(std::ranges::max(walk, {}, [&](Dart dart) { return faces.areas[beside(dart)]; }));
    for (const Dart dart : walk) {
      if (beside(dart) == largest && graph.edge(dart).is_loose()) dropped[dart / 2] = true;
    }
  }
  return graph.subgraph([&](std::size_t edge) { return !dropped[edge]; });
}

std::vector<Walk> loose_faces(const Graph& graph) {
  const Faces faces(graph);
  const std::vector<bool> inside = inside_closed_curves(graph, faces);
  std::vector<Walk> cycles;
  for (std::size_t face = 0; face < faces.walks.size(); ++face) {
    if (inside[face]) continue;
    for (Walk& cycle : simple_cycles(graph, faces.walks[face])) {
      const auto is_loose = [&](Dart dart) { return graph.edge(dart).is_loose(); };
      if (area_of(graph.loop(cycle)) > rounding && std::ranges::any_of(cycle, is_loose)) {
        cycles.push_back(std::move(cycle));
      }
    }
  }
  return cycles;
}

}  // namespace orbpack::drawing
