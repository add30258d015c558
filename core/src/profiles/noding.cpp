#include "profiles/noding.h"

#include <algorithm>
#include <map>

#include "orbpack/segment_pairs.h"
#include "profiles/box_tree.h"
#include "profiles/cycles.h"

namespace orbpack::planar {
namespace {

/// For each point, the first that is within `tolerance` and that stays.
std::vector<std::size_t> welded_points(const std::vector<Vec2>& points, double tolerance) {
  const BoxTree tree(points, [](const Vec2& x) { return Bounds2(x); });
  std::vector<std::size_t> kept(points.size(), points.size());
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (kept[k] < k) continue;
    tree.meeting(grown(tree[k], tolerance), [&](std::size_t j) { kept[j] = std::min(kept[j], k); });
  }
  return kept;
}

class Noder {
 public:
  Noder(const Region& first, const Region& second, double tolerance) : tolerance_(tolerance) {
    for (const Loop& loop : first) add(loop);
    const std::size_t of_first = segments_.size();
    for (const Loop& loop : second) add(loop);
    split_at_meetings();
    nodes_ = welded_points(points_, tolerance);
    for (std::size_t k = 0; k < segments_.size(); ++k) count_edges(k, k < of_first ? 0 : 1);
  }

  NodedRegions regions() const {
    NodedRegions result;
    std::array<std::multimap<std::size_t, NodedRegions::Step>, 2> steps;
    for (const auto& [ends, edge] : edges_) {
      const auto [from, to] = ends;
      const std::size_t number = result.edges.size();
      result.edges.push_back({points_[from], points_[to], edge.bulge});
      result.share_an_edge |= edge.runs[0] != 0 && edge.runs[1] != 0;
      for (const int region : {0, 1}) {
        for (int k = 0; k < edge.runs[region]; ++k)
          steps[region].insert({from, {number, false, to}});
        for (int k = 0; k > edge.runs[region]; --k)
          steps[region].insert({to, {number, true, from}});
      }
    }
    result.loops = {cycles_of(std::move(steps[0])), cycles_of(std::move(steps[1]))};
    return result;
  }

 private:
  struct Split {
    double share;
    std::size_t point;
  };
  struct Edge {
    double bulge;
    std::array<int, 2> runs = {};  ///< How much more often each region runs it forward than back.
  };

  void add(const Loop& loop) {
    const std::size_t first = segments_.size();
    for (const Segment& side : segments_of(loop)) {
      const std::size_t k = segments_.size();
      segments_.push_back(side);
      points_.push_back(side.from);
      splits_.push_back({{0, k}, {1, first + (k + 1 - first) % loop.size()}});
    }
  }

  /// A point splits all that pass it, so that segments that run together are split alike.
  void split_at_meetings() {
    const BoxTree tree(segments_, &Segment::bounds);
    for (std::size_t i = 0; i < segments_.size(); ++i) {
      tree.meeting(grown(tree[i], tolerance_), [&](std::size_t j) {
        if (j > i) add_crossings(segments_[i], segments_[j]);
      });
    }
    for (std::size_t point = 0; point < points_.size(); ++point) {
      const Vec2& x = points_[point];
      tree.meeting(grown(Bounds2(x), tolerance_), [&](std::size_t k) {
        if (ends_at(segments_[k], x) || segments_[k].distance(x) > tolerance_) return;
        splits_[k].insert(splits_[k].end() - 1, {segments_[k].nearest(x), point});
      });
    }
  }

  bool ends_at(const Segment& segment, const Vec2& x) const {
    return std::min((x - segment.from).norm(), (x - segment.to).norm()) <= tolerance_;
  }

  void add_crossings(const Segment& a, const Segment& b) {
    for (const Vec2& x : meetings(a, b, tolerance_)) {
      if (!ends_at(a, x) && !ends_at(b, x)) points_.push_back(x);
    }
  }

  void count_edges(std::size_t segment, int region) {
    std::vector<Split>& splits = splits_[segment];
    std::ranges::stable_sort(splits, {}, &Split::share);
    const double quarter_sweep = segments_[segment].sweep() / 4;
    for (std::size_t k = 1; k < splits.size(); ++k) {
      const std::size_t from = nodes_[splits[k - 1].point];
      const std::size_t to = nodes_[splits[k].point];
      if (from == to) continue;
      const double bulge = std::tan((splits[k].share - splits[k - 1].share) * quarter_sweep);
      if (from < to) {
        ++edge(from, to, bulge).runs[region];
      } else {
        --edge(to, from, -bulge).runs[region];
      }
    }
  }

  Edge& edge(std::size_t from, std::size_t to, double bulge) {
    const double half_chord = (points_[to] - points_[from]).norm() / 2;
    for (auto [known, end] = edges_.equal_range({from, to}); known != end; ++known) {
      if (std::abs(known->second.bulge - bulge) * half_chord <= tolerance_) return known->second;
    }
    return edges_.insert({{from, to}, {bulge}})->second;
  }

  double tolerance_;
  std::vector<Segment> segments_;
  std::vector<std::vector<Split>> splits_;  ///< Of each segment, with its ends.
  std::vector<Vec2> points_;                ///< The vertices come first, so that they stay.
  std::vector<std::size_t> nodes_;          ///< The point that stands for each.
  std::multimap<std::pair<std::size_t, std::size_t>, Edge> edges_;  ///< By their nodes.
};

}  // namespace

NodedRegions noded(const Region& first, const Region& second, double tolerance) {
  return Noder(first, second, tolerance).regions();
}

}  // namespace orbpack::planar
