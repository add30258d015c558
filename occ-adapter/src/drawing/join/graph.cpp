#include "drawing/join/graph.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "drawing/join/enclosure.h"
#include "orbpack/errors.h"
#include "orbpack/segment_pairs.h"

namespace orbpack::drawing {
namespace {

Bounds2 box_of_point(const Vec2& x) { return Bounds2(x); }

void add_crossings(const std::vector<Edge>& edges, std::vector<Vec2>& points) {
  const BoxIndex index(edges, [](const Edge& edge) { return edge.segment.bounds(); });
  for (std::size_t a = 0; a < edges.size(); ++a) {
    for (const std::size_t b : index.near(index[a], 0)) {
      if (b <= a) continue;
      const std::vector<Vec2> found =
          planar::meetings(edges[a].segment, edges[b].segment, rounding);
      points.insert(points.end(), found.begin(), found.end());
    }
    if (points.size() > max_items) {
      throw InputError(
          fmt::format("its curves cross in more than the limit of {} points", max_items));
    }
  }
}

struct Nodes {
  std::vector<Vec2> places;
  std::vector<std::size_t> of_point;
};

/// The first point of a cluster stands for it, so that no point moves by more than `snap`.
Nodes nodes_of(const std::vector<Vec2>& points, double snap) {
  constexpr std::size_t none = -1;
  const BoxIndex index(points, box_of_point);
  Nodes nodes{{}, std::vector(points.size(), none)};
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (nodes.of_point[k] != none) continue;
    for (const std::size_t other : index.near(points[k], snap)) {
      if (nodes.of_point[other] == none && (points[other] - points[k]).norm() <= snap) {
        nodes.of_point[other] = nodes.places.size();
      }
    }
    nodes.places.push_back(points[k]);
  }
  return nodes;
}

/// Edges, of which no two coincide.
class DistinctEdges {
 public:
  explicit DistinctEdges(double snap) : snap_(snap) {}

  void add(const Edge& edge) {
    const std::pair<std::size_t, std::size_t> ends = std::minmax(edge.from, edge.to);
    for (auto [entry, end] = by_ends_.equal_range(ends); entry != end; ++entry) {
      Edge& known = edges[entry->second];
      if ((known.segment.point(0.5) - edge.segment.point(0.5)).norm() > 2 * snap_) continue;
      const bool same_way = known.from == edge.from;
      known.is_doubled |= known.curve != edge.curve && (known.is_loose() || edge.is_loose()) &&
                          !edge.gap && edge.segment.length() > 4 * snap_;
      known.closed_on_left |= same_way ? edge.closed_on_left : edge.closed_on_right;
      known.closed_on_right |= same_way ? edge.closed_on_right : edge.closed_on_left;
      return;
    }
    by_ends_.emplace(ends, edges.size());
    edges.push_back(edge);
  }

  std::vector<Edge> edges;

 private:
  double snap_;
  std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> by_ends_;
};

}  // namespace

Graph::Graph(const std::vector<Edge>& edges, double snap, Junctions junctions) {
  std::vector<Vec2> points;
  for (const Edge& edge : edges) points.insert(points.end(), {edge.segment.from, edge.segment.to});
  for (const Edge& edge : edges) {
    constexpr double nearly_closed = 10;  // The bulge of an arc whose ends might become one.
    if (std::abs(edge.segment.bulge) > nearly_closed) points.push_back(edge.segment.point(0.5));
  }
  if (junctions == Junctions::at_crossings_too) add_crossings(edges, points);
  const auto [places, node_of] = nodes_of(points, snap);

  const BoxIndex index(places, box_of_point);
  DistinctEdges distinct(snap);
  for (std::size_t k = 0; k < edges.size(); ++k) {
    const Segment& whole = edges[k].segment;
    std::vector<std::pair<double, std::size_t>> stops = {{0, node_of[2 * k]}};
    for (const std::size_t node : index.near(whole.bounds(), snap)) {
      if (node != node_of[2 * k] && node != node_of[2 * k + 1] &&
          whole.distance(places[node]) <= snap) {
        const double share = whole.nearest(places[node]);
        if (share > 0 && share < 1) stops.emplace_back(share, node);
      }
    }
    std::ranges::sort(stops);
    stops.emplace_back(1, node_of[2 * k + 1]);
    Edge piece = edges[k];
    for (std::size_t j = 1; j < stops.size(); ++j) {
      piece.from = stops[j - 1].second;
      piece.to = stops[j].second;
      piece.segment = {places[piece.from], places[piece.to],
                       piece_of(whole, stops[j - 1].first, stops[j].first).bulge};
      if (piece.from != piece.to) distinct.add(piece);
    }
  }
  edges_ = std::move(distinct.edges);
  link(places.size());
}

void Graph::link(std::size_t nodes) {
  leaving_.resize(nodes);
  for (Dart dart = 0; dart < 2 * edges_.size(); ++dart) leaving_[tail(dart)].push_back(dart);
}

Graph Graph::subgraph(const std::function<bool(std::size_t)>& keep) const {
  Graph part;
  for (std::size_t k = 0; k < edges_.size(); ++k) {
    if (keep(k)) part.edges_.push_back(edges_[k]);
  }
  part.link(leaving_.size());
  return part;
}

Segment Graph::segment(Dart dart) const {
  const Segment& forward = edge(dart).segment;
  return dart % 2 == 0 ? forward : Segment{forward.to, forward.from, 0.0 - forward.bulge};
}

std::vector<bool> Graph::dangling() const {
  std::vector<bool> pruned(edges_.size());
  std::vector<std::size_t> left;
  left.reserve(leaving_.size());
  for (const std::vector<Dart>& darts : leaving_) left.push_back(darts.size());
  for (std::size_t start = 0; start < left.size(); ++start) {
    for (std::size_t node = start; left[node] == 1;) {
      const Dart last =
          *std::ranges::find_if(leaving_[node], [&](Dart d) { return !pruned[d / 2]; });
      pruned[last / 2] = true;
      --left[node];
      node = head(last);
      --left[node];
    }
  }
  return pruned;
}

std::vector<Walk> Graph::runs() const {
  std::vector<Walk> all;
  std::vector<bool> taken(edges_.size());
  for (const bool takes_cycles : {false, true}) {
    for (Dart start = 0; start < 2 * edges_.size(); ++start) {
      if (taken[start / 2] || (degree(tail(start)) == 2 && !takes_cycles)) continue;
      Walk& run = all.emplace_back();
      for (Dart dart = start; !taken[dart / 2];) {
        run.push_back(dart);
        taken[dart / 2] = true;
        const std::vector<Dart>& onward = leaving_[head(dart)];
        if (onward.size() == 2) dart = onward[onward[0] == opposite(dart) ? 1 : 0];
      }
    }
  }
  return all;
}

std::vector<Walk> Graph::faces() const {
  std::vector<Dart> next(2 * edges_.size());
  for (std::vector<Dart> around : leaving_) {
    // Edges that leave along one tangent have parted a little farther on.
    double step = HUGE_VAL;
    for (const Dart dart : around) step = std::min(step, edge(dart).segment.length() / 2);
    std::ranges::sort(around, {}, [&](Dart dart) {
      const Segment way = segment(dart);
      const Vec2 ahead = way.point(step / way.length()) - way.from;
      return std::atan2(ahead.y(), ahead.x());
    });
    for (std::size_t k = 0; k < around.size(); ++k) {
      next[opposite(around[(k + 1) % around.size()])] = around[k];
    }
  }
  std::vector<Walk> all;
  std::vector<bool> taken(next.size());
  for (Dart start = 0; start < next.size(); ++start) {
    if (!taken[start]) all.emplace_back();
    for (Dart dart = start; !taken[dart]; dart = next[dart]) {
      taken[dart] = true;
      all.back().push_back(dart);
    }
  }
  return all;
}

std::vector<Vertex> Graph::path(std::span<const Dart> walk) const {
  std::vector<Vertex> vertices;
  for (const Dart dart : walk) extend(vertices, segment(dart));
  return vertices;
}

Loop Graph::loop(const Walk& walk) const {
  Loop vertices = path(walk);
  vertices.pop_back();
  return vertices;
}

}  // namespace orbpack::drawing
