#include "profile/overlay.h"

#include <algorithm>
#include <map>

#include "orbpack/regions.h"

namespace orbpack::profiling {
namespace {

/// A plane graph in which segments that run along each other are one edge. That is snap rounding:
/// ends are welded into nodes, and each segment is led through the nodes that it passes.
class SnappedGraph {
 public:
  SnappedGraph(const Segments& segments, double tolerance) : tolerance_(tolerance) {
    std::vector<Ends> ends;
    ends.reserve(segments.size());
    for (const Segment& segment : segments) ends.push_back({weld(segment.from), weld(segment.to)});
    for (std::size_t k = 0; k < segments.size(); ++k) lead(segments[k], ends[k]);
  }

  Region loops() const {
    std::vector<std::vector<Exit>> exits = exits_of_nodes();
    Region all;
    for (std::size_t start = 0; start < nodes_.size(); ++start) {
      // As many edges leave a node as enter it, so a walk ends where it began.
      Loop loop;
      for (std::size_t at = start; !exits[at].empty();) {
        const Exit exit = exits[at].back();
        exits[at].pop_back();
        loop.push_back({nodes_[at], exit.bulge});
        at = exit.to;
      }
      if (!loop.empty()) all.push_back(std::move(loop));
    }
    return all;
  }

 private:
  using Ends = std::pair<std::size_t, std::size_t>;
  struct Edge {
    double bulge;
    int uses;  ///< From its lower node to its higher, less those the other way.
  };
  struct Exit {
    std::size_t to;
    double bulge;
  };

  std::vector<std::size_t> nodes_near(const Segment& segment) const {
    const Bounds2 box = segment.bounds();
    std::vector<std::size_t> near;
    const auto end = by_x_.upper_bound(box.max().x() + tolerance_);
    for (auto it = by_x_.lower_bound(box.min().x() - tolerance_); it != end; ++it) {
      const Vec2& x = nodes_[it->second];
      if (box.exteriorDistance(x) > tolerance_ || segment.distance(x) > tolerance_) continue;
      near.push_back(it->second);
    }
    return near;
  }

  std::size_t weld(const Vec2& x) {
    if (const auto near = nodes_near({x, x}); !near.empty()) return std::ranges::min(near);
    by_x_.emplace(x.x(), nodes_.size());
    nodes_.push_back(x);
    return nodes_.size() - 1;
  }

  void lead(const Segment& segment, const Ends& ends) {
    if (ends.first == ends.second) return;
    std::vector<std::pair<double, std::size_t>> stops;
    for (const std::size_t node : nodes_near(segment)) {
      const double share = segment.nearest(nodes_[node]);
      const bool is_end = node == ends.first || node == ends.second;
      if (!is_end && share > 0 && share < 1) stops.emplace_back(share, node);
    }
    std::ranges::sort(stops);
    stops.emplace_back(1, ends.second);
    std::pair<double, std::size_t> last(0, ends.first);
    for (const auto& stop : stops) {
      const double bulge = std::tan((stop.first - last.first) * segment.sweep() / 4);
      if (last.second < stop.second) {
        use({last.second, stop.second}, {bulge, 1});
      } else {
        use({stop.second, last.second}, {-bulge, -1});
      }
      last = stop;
    }
  }

  void use(const Ends& ends, const Edge& edge) {
    const double half_chord = (nodes_[ends.first] - nodes_[ends.second]).norm() / 2;
    std::vector<Edge>& known = edges_[ends];
    const auto same = std::ranges::find_if(known, [&](const Edge& other) {
      return std::abs(other.bulge - edge.bulge) * half_chord <= tolerance_;
    });
    if (same == known.end()) {
      known.push_back(edge);
    } else {
      same->uses += edge.uses;
    }
  }

  std::vector<std::vector<Exit>> exits_of_nodes() const {
    std::vector<std::vector<Exit>> exits(nodes_.size());
    for (const auto& [ends, edges] : edges_) {
      for (const auto& [bulge, uses] : edges) {
        for (int k = 0; k < uses; ++k) exits[ends.first].push_back({ends.second, 0.0 + bulge});
        for (int k = 0; k > uses; --k) exits[ends.second].push_back({ends.first, 0.0 - bulge});
      }
    }
    return exits;
  }

  double tolerance_;
  std::vector<Vec2> nodes_;
  std::multimap<double, std::size_t> by_x_;
  std::map<Ends, std::vector<Edge>> edges_;
};

/// With simplified loops, the largest first, and none narrower than `tolerance`.
Region tidied(Region region, double tolerance) {
  std::erase_if(region, [&](const Loop& loop) {
    return 2 * std::abs(area_of(loop)) <= tolerance * length_of({loop});
  });
  for (Loop& loop : region) loop = simplified(loop, tolerance);
  const auto is_smaller = [](const Loop& a, const Loop& b) { return area_of(a) < area_of(b); };
  if (!region.empty()) std::swap(region.front(), *std::ranges::max_element(region, is_smaller));
  return region;
}

}  // namespace

double area_within(const Segments& outlines) {
  double area = 0;
  for (const Segment& side : outlines) {
    area += area_of(Loop{{outlines.front().from}, {side.from, side.bulge}, {side.to}});
  }
  return area;
}

Region joined(const Segments& outlines, double tolerance) {
  return tidied(SnappedGraph(outlines, tolerance).loops(), tolerance);
}

std::vector<Region> overlay(const Segments& outlines, double tolerance) {
  std::vector<Region> pieces;
  for (Region& piece : clipped(SnappedGraph(outlines, tolerance).loops(), Boolean::unite, {})) {
    piece = tidied(std::move(piece), tolerance);
    if (area_of(piece) > 0) pieces.push_back(std::move(piece));
  }
  return pieces;
}

}  // namespace orbpack::profiling
