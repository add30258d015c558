#include "drawing/join/gaps.h"

#include <algorithm>
#include <tuple>

#include "drawing/join/box_index.h"
#include "orbpack/segment_pairs.h"

namespace orbpack::drawing {
namespace {

using Partners = std::vector<std::optional<std::size_t>>;

/// Pairs the ends that are within reach and that `may_join`, the nearest first. Each is given as
/// the segment that leads to it.
Partners paired(const std::vector<Segment>& ends, double reach,
                const std::function<bool(std::size_t, std::size_t)>& may_join) {
  const BoxIndex index(ends, [](const Segment& end) { return Bounds2(end.to); });
  std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
  for (std::size_t a = 0; a < ends.size(); ++a) {
    constexpr std::size_t crowd = 50;  // Among so many ends, none has a clear partner.
    const std::vector<std::size_t> others = index.near(ends[a].to, reach);
    if (others.size() > crowd) continue;
    for (const std::size_t b : others) {
      const double distance = (ends[a].to - ends[b].to).norm();
      if (a < b && distance <= reach && may_join(a, b)) pairs.emplace_back(distance, a, b);
    }
  }
  std::ranges::sort(pairs);
  Partners partners(ends.size());
  for (const auto& [distance, a, b] : pairs) {
    if (partners[a] || partners[b]) continue;
    partners[a] = b;
    partners[b] = a;
  }
  return partners;
}

/// Where two lines meet if they are drawn on, provided that is within reach of both their ends.
std::optional<Vec2> corner_of(const Segment& a, const Segment& b, double reach) {
  const Vec2 along = a.tangent(1);
  const double beyond = cross(b.to - a.to, b.tangent(1)) / cross(along, b.tangent(1));
  const Vec2 corner = a.to + beyond * along;
  const auto suits = [&](const Segment& line) {
    return !line.is_arc() && (corner - line.to).norm() <= std::min(reach, line.length() / 2);
  };
  return suits(a) && suits(b) ? std::optional(corner) : std::nullopt;
}

class GapCloser {
 public:
  GapCloser(const Graph& graph, double gap, double tab)
      : graph_(graph), gap_(gap), tab_(tab), edges_(graph.edges()), run_of_(edges_.size()) {
    for (const Walk& run : graph.runs()) {
      double length = 0;
      for (const Dart dart : run) {
        run_of_[dart / 2] = lengths_.size();
        length += graph.edge(dart).segment.length();
      }
      lengths_.push_back(length);
      for (const Dart dart : {opposite(run.front()), run.back()}) {
        if (graph.degree(graph.head(dart)) != 1) continue;
        darts_.push_back(dart);
        ends_.push_back(graph.segment(dart));
      }
    }
  }

  std::optional<std::vector<Edge>> run() && {
    if (ends_.empty()) return std::nullopt;
    const Partners partners =
        paired(ends_, overshoot(), [&](std::size_t a, std::size_t b) { return may_join(a, b); });
    const BoxIndex index(graph_.edges(), [](const Edge& edge) { return edge.segment.bounds(); });
    for (std::size_t k = 0; k < ends_.size(); ++k) {
      const std::optional<std::size_t>& partner = partners[k];
      if (!partner) join_to_edge(k, index);
      if (partner && k < *partner) join(k, *partner);
    }
    return has_changed_ ? std::optional(std::move(edges_)) : std::nullopt;
  }

 private:
  /// Ends that have crossed may be this far apart.
  double overshoot() const { return 5 * gap_; }

  /// Whether the way from an end to x may be a tab. Strokes of letters and dashes are too short.
  bool is_tab(std::size_t end, const Vec2& x) const {
    constexpr double ahead = 0.6;       // A cosine. A tab may be at a corner.
    constexpr double shortest_run = 5;  // Tabs.
    const Vec2 way = x - ends_[end].to;
    return way.norm() <= tab_ && way.normalized().dot(ends_[end].tangent(1)) > ahead &&
           lengths_[run_of_[darts_[end] / 2]] > shortest_run * tab_;
  }

  bool may_join(std::size_t a, std::size_t b) const {
    const std::size_t run = run_of_[darts_[a] / 2];
    if (run == run_of_[darts_[b] / 2] && lengths_[run] < 2 * overshoot()) return false;
    return (ends_[a].to - ends_[b].to).norm() <= gap_ || is_tab(a, ends_[b].to) ||
           is_tab(b, ends_[a].to) ||
           (darts_[a] != opposite(darts_[b]) && (ends_[a].from - ends_[b].from).norm() > gap_ &&
            !planar::meetings(ends_[a], ends_[b], rounding).empty());
  }

  void join(std::size_t a, std::size_t b) {
    const std::optional<Vec2> corner = corner_of(ends_[a], ends_[b], overshoot());
    if (!corner) return bridge(a, ends_[b].to);
    for (const Dart dart : {darts_[a], darts_[b]}) {
      Segment& line = edges_[dart / 2].segment;
      (dart % 2 == 0 ? line.to : line.from) = *corner;
    }
    edges_[darts_[a] / 2].gap = Segment{ends_[a].to, ends_[b].to};
    has_changed_ = true;
  }

  void join_to_edge(std::size_t end, const BoxIndex& index) {
    const Vec2& x = ends_[end].to;
    const std::size_t own_run = run_of_[darts_[end] / 2];
    std::optional<Vec2> foot;
    for (const std::size_t k : index.near(x, std::max(gap_, tab_))) {
      const Segment& other = graph_.edges()[k].segment;
      const Vec2 nearest = other.point(other.nearest(x));
      const double distance = (nearest - x).norm();
      if (run_of_[k] == own_run || (foot && distance >= (*foot - x).norm())) continue;
      if (distance <= gap_ || is_tab(end, nearest)) foot = nearest;
    }
    if (foot && lengths_[own_run] > gap_) bridge(end, *foot);
  }

  void bridge(std::size_t end, const Vec2& to) {
    edges_.push_back({{ends_[end].to, to}, graph_.edge(darts_[end]).curve});
    edges_.back().gap = edges_.back().segment;
    has_changed_ = true;
  }

  const Graph& graph_;
  double gap_, tab_;
  std::vector<Edge> edges_;
  std::vector<std::size_t> run_of_;  ///< Each edge.
  std::vector<double> lengths_;      ///< Of the runs.
  std::vector<Dart> darts_;          ///< Those that lead to a loose end.
  std::vector<Segment> ends_;        ///< The same as segments.
  bool has_changed_ = false;
};

/// End 2k is where stroke k starts, and 2k + 1 where it stops.
std::vector<Segment> ends_of(const std::vector<Curve>& strokes) {
  std::vector<Segment> ends;
  for (const Curve& stroke : strokes) {
    const std::vector<Vertex>& path = stroke.path;
    ends.push_back({path[1].point, path[0].point, -path[0].bulge});
    ends.push_back({path.end()[-2].point, path.back().point, path.end()[-2].bulge});
  }
  return ends;
}

/// Whether it runs around most of something, as three sides of a rectangle do.
bool nearly_closes(const Curve& stroke) {
  constexpr double widest_share = 0.7;
  const double gap = (stroke.path.back().point - stroke.path[0].point).norm();
  return gap < widest_share * (length_of({stroke.path}) - gap);
}

}  // namespace

std::optional<std::vector<Edge>> with_gaps_closed(const Graph& graph, double gap, double tab) {
  return GapCloser(graph, gap, tab).run();
}

std::vector<OpenLoop> open_loops(const std::vector<Curve>& strokes) {
  constexpr double widest_gap = 6;  // Millimetres.
  const std::vector<Segment> ends = ends_of(strokes);
  const Partners partners = paired(ends, widest_gap, [&](std::size_t a, std::size_t b) {
    // The cuts of a living hinge end side by side.
    return a / 2 != b / 2 && ends[a].tangent(1).dot(ends[b].tangent(1)) < 0.5;
  });

  std::vector<OpenLoop> loops;
  std::vector<bool> taken(strokes.size());
  // A chain that is no cycle is followed from one of its free ends.
  for (const bool takes_cycles : {false, true}) {
    for (std::size_t start = 0; start < ends.size(); ++start) {
      if (taken[start / 2] || (partners[start] && !takes_cycles)) continue;
      OpenLoop loop{strokes[start / 2], ends[start].to};
      double widest = 0;
      loop.closed.path.clear();
      for (std::optional<std::size_t> end = start; end && !taken[*end / 2];
           end = partners[*end ^ 1]) {
        taken[*end / 2] = true;
        Loop path = strokes[*end / 2].path;
        if (*end % 2 == 1) {
          path = reversed(path);
          std::rotate(path.begin(), path.begin() + 1, path.end());
        }
        loop.closed.path.insert(loop.closed.path.end(), path.begin(), path.end());
        const Vec2& onward = ends[partners[*end ^ 1].value_or(start)].to;
        widest = std::max(widest, (path.back().point - onward).norm());
      }
      loop.closed.closed = true;
      const Vec2 size = bounds_of(loop.closed.path).sizes();
      loop.is_nearly_closed =
          widest < size.minCoeff() / 3 && length_of({loop.closed.path}) < 4 * size.sum();
      if (nearly_closes(loop.closed)) loops.push_back(std::move(loop));
    }
  }
  return loops;
}

}  // namespace orbpack::drawing
