#pragma once

#include <functional>
#include <optional>

#include "drawing/curves/drawing.h"

namespace orbpack::drawing {

struct Edge {
  Segment segment;
  std::size_t curve = 0;
  /// Whether a closed curve runs here and has its inside on that side. If neither, it is loose.
  bool closed_on_left = false, closed_on_right = false;
  bool is_doubled = false;  ///< Whether more than one curve runs here, and one of them is open.
  std::optional<Segment> gap = {};  ///< That it was added or moved to close.
  std::size_t from = 0, to = 0;     ///< Nodes.

  bool is_loose() const { return !closed_on_left && !closed_on_right; }
};

/// An edge in one direction: twice its number, and one more if it is run backward.
using Dart = std::size_t;
using Walk = std::vector<Dart>;

inline Dart opposite(Dart dart) { return dart ^ 1; }

/// Lines and arcs, and the nodes at which they end.
class Graph {
 public:
  enum class Junctions { at_ends, at_crossings_too };

  /// Ends within `snap` of each other become one node. An edge is split at the nodes that it passes
  /// so near, and the pieces that coincide become one.
  Graph(const std::vector<Edge>& edges, double snap, Junctions junctions = Junctions::at_ends);

  /// The same with the edges for whose numbers `keep` holds, and with all the nodes.
  Graph subgraph(const std::function<bool(std::size_t)>& keep) const;

  const std::vector<Edge>& edges() const { return edges_; }
  const Edge& edge(Dart dart) const { return edges_[dart / 2]; }
  Segment segment(Dart dart) const;
  std::size_t tail(Dart dart) const { return dart % 2 == 0 ? edge(dart).from : edge(dart).to; }
  std::size_t head(Dart dart) const { return tail(opposite(dart)); }
  std::size_t degree(std::size_t node) const { return leaving_[node].size(); }

  /// For each edge, whether it is on a branch that leads to loose ends only.
  std::vector<bool> dangling() const;

  /// Each edge once, in walks that go on through the nodes of two edges, and end at all others.
  std::vector<Walk> runs() const;

  /// Each dart once, in the walks that have one face on their left. Edges must not cross.
  std::vector<Walk> faces() const;

  /// An open path, whose last vertex is where the walk ends.
  std::vector<Vertex> path(std::span<const Dart> walk) const;
  /// Of a closed walk.
  Loop loop(const Walk& walk) const;

 private:
  Graph() = default;
  void link(std::size_t nodes);

  std::vector<Edge> edges_;
  std::vector<std::vector<Dart>> leaving_;
};

}  // namespace orbpack::drawing
