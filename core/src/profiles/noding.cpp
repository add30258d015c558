#include "profiles/noding.h"

#include <algorithm>
#include <map>

#include "orbpack/segment_pairs.h"
#include "profiles/box_tree.h"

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
  Noder(std::span<const Loop> loops, double tolerance) : tolerance_(tolerance) {
    for (const Loop& loop : loops) {
      const std::size_t first = segments_.size();
      for (const Segment& side : segments_of(loop)) {
        const std::size_t k = segments_.size();
        segments_.push_back(side);
        points_.push_back(side.from);
        splits_.push_back({{0, k}, {1, first + (k + 1 - first) % loop.size()}});
      }
    }
    split_at_meetings();
    nodes_ = welded_points(points_, tolerance);
    std::size_t segment = 0;
    for (const Loop& loop : loops) {
      result.loops.emplace_back();
      for (std::size_t k = 0; k < loop.size(); ++k) add_steps(segment++);
    }
  }

  NodedLoops result;

 private:
  struct Split {
    double share;
    std::size_t point;
  };

  void split_at_meetings() {
    const BoxTree tree(segments_, &Segment::bounds);
    for (std::size_t i = 0; i < segments_.size(); ++i) {
      tree.meeting(grown(tree[i], tolerance_), [&](std::size_t j) {
        if (j <= i) return;
        for (const Vec2& x : meetings(segments_[i], segments_[j], tolerance_)) {
          split(i, x);
          split(j, x);
        }
      });
    }
  }

  void split(std::size_t k, const Vec2& x) {
    const Segment& segment = segments_[k];
    if (std::min((x - segment.from).norm(), (x - segment.to).norm()) <= tolerance_) return;
    splits_[k].insert(splits_[k].end() - 1, {segment.nearest(x), points_.size()});
    points_.push_back(x);
  }

  void add_steps(std::size_t segment) {
    std::vector<Split>& splits = splits_[segment];
    std::ranges::stable_sort(splits, {}, &Split::share);
    const double quarter_sweep = segments_[segment].sweep() / 4;
    for (std::size_t k = 1; k < splits.size(); ++k) {
      const std::size_t from = nodes_[splits[k - 1].point];
      const std::size_t to = nodes_[splits[k].point];
      if (from == to) continue;
      const double bulge = std::tan((splits[k].share - splits[k - 1].share) * quarter_sweep);
      const bool backward = to < from;
      result.loops.back().push_back(
          {backward ? edge(to, from, -bulge) : edge(from, to, bulge), backward});
    }
  }

  std::size_t edge(std::size_t from, std::size_t to, double bulge) {
    const double half_chord = (points_[to] - points_[from]).norm() / 2;
    std::vector<std::size_t>& between = edges_between_[{from, to}];
    for (const std::size_t known : between) {
      if (std::abs(result.edges[known].bulge - bulge) * half_chord <= tolerance_) return known;
    }
    result.edges.push_back({points_[from], points_[to], bulge});
    return between.emplace_back(result.edges.size() - 1);
  }

  double tolerance_;
  std::vector<Segment> segments_;
  std::vector<std::vector<Split>> splits_;  ///< Of each segment, with its ends.
  std::vector<Vec2> points_;                ///< The vertices come first, so that they stay.
  std::vector<std::size_t> nodes_;          ///< The point that stands for each.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> edges_between_;
};

}  // namespace

NodedLoops noded(std::span<const Loop> loops, double tolerance) {
  return std::move(Noder(loops, tolerance).result);
}

}  // namespace orbpack::planar
