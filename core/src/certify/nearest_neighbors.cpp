#include "certify/nearest_neighbors.h"

#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <array>
#include <bit>

namespace orbpack {
namespace {

/// A complete k-d tree. Node k has the children 2k and 2k + 1, and the leaves hold a few centers.
class CenterTree {
 public:
  explicit CenterTree(std::span<const Vec3> centers)
      : first_leaf_(std::bit_ceil((centers.size() + leaf_size - 1) / leaf_size)),
        boxes_(2 * first_leaf_),
        leaves_(first_leaf_) {
    entries_.reserve(centers.size());
    for (const Vec3& center : centers) entries_.push_back({center, entries_.size()});
    split(1, entries_);
  }

  std::vector<Neighbor> nearest_neighbors() const {
    std::vector<Neighbor> nearest(entries_.size());
    tbb::parallel_for(std::size_t{0}, leaves_.size(), [&](std::size_t leaf) {
      Query query{leaves_[leaf], boxes_[first_leaf_ + leaf]};
      // Outward from the leaf itself, so that the reach is short from the start.
      search(first_leaf_ + leaf, query);
      for (std::size_t node = first_leaf_ + leaf; node > 1; node /= 2) search(node ^ 1, query);
      for (std::size_t k = 0; k < query.entries.size(); ++k) {
        nearest[query.entries[k].ball] = query.nearest[k];
      }
    });
    return nearest;
  }

 private:
  static constexpr std::size_t leaf_size = 24;

  struct Entry {
    Vec3 center;
    std::size_t ball;
  };

  /// The centers of one leaf look for their neighbors together.
  struct Query {
    std::span<const Entry> entries;
    Bounds box;
    std::array<Neighbor, leaf_size> nearest{};
    double squared_reach = HUGE_VAL;  ///< The largest of those distances.
  };

  static double squared_gap(const Bounds& box, const Vec3& low, const Vec3& high) {
    return (box.min() - high).cwiseMax(low - box.max()).cwiseMax(0).squaredNorm();
  }

  void split(std::size_t node, std::span<Entry> entries) {
    Bounds box;
    for (const Entry& entry : entries) box.extend(entry.center);
    boxes_[node] = box;
    if (node >= first_leaf_) {
      leaves_[node - first_leaf_] = entries;
      return;
    }
    Eigen::Index axis = 0;
    box.sizes().maxCoeff(&axis);
    const std::size_t half = entries.size() / 2;
    std::nth_element(
        entries.begin(), entries.begin() + half, entries.end(),
        [&](const Entry& a, const Entry& b) { return a.center[axis] < b.center[axis]; });
    tbb::parallel_invoke([&] { split(2 * node, entries.first(half)); },
                         [&] { split(2 * node + 1, entries.subspan(half)); });
  }

  void search(std::size_t node, Query& query) const {
    if (squared_gap(boxes_[node], query.box.min(), query.box.max()) >= query.squared_reach) return;
    if (node < first_leaf_) {
      search(2 * node, query);
      search(2 * node + 1, query);
      return;
    }
    query.squared_reach = 0;
    for (std::size_t k = 0; k < query.entries.size(); ++k) {
      const auto& [center, ball] = query.entries[k];
      Neighbor& nearest = query.nearest[k];
      if (squared_gap(boxes_[node], center, center) < nearest.squared_distance) {
        Neighbor best = nearest;  // In registers, and without branches: a crystal is full of ties.
        for (const Entry& other : leaves_[node - first_leaf_]) {
          const double squared =
              other.ball == ball ? HUGE_VAL : (other.center - center).squaredNorm();
          best.ball += (other.ball - best.ball) * (squared < best.squared_distance);
          best.squared_distance = std::min(best.squared_distance, squared);
        }
        nearest = best;
      }
      query.squared_reach = std::max(query.squared_reach, nearest.squared_distance);
    }
  }

  std::size_t first_leaf_;
  std::vector<Entry> entries_;
  std::vector<Bounds> boxes_;
  std::vector<std::span<const Entry>> leaves_;
};

}  // namespace

std::vector<Neighbor> nearest_neighbors(std::span<const Vec3> centers) {
  return CenterTree(centers).nearest_neighbors();
}

}  // namespace orbpack
