#include "certify/center_tree.h"

#include <tbb/parallel_for.h>

#include <algorithm>

namespace orbpack {
namespace {

double squared_gap(const Bounds& box, const Vec3& low, const Vec3& high) {
  return (box.min() - high).cwiseMax(low - box.max()).cwiseMax(0).squaredNorm();
}

bool is_within(double squared_distance, double reach) {
  return squared_distance < reach * std::abs(reach);
}

/// The lesser of `least` and the gap between two balls.
double lesser_gap(const Ball& a, const Ball& b, double least) {
  const double squared = (a.center - b.center).squaredNorm();
  const double radii = a.radius + b.radius;
  return is_within(squared, least + radii) ? std::min(least, std::sqrt(squared) - radii) : least;
}

/// Puts the centers below a level first, and returns their number. It has no branch to guess wrong.
std::size_t part_at(std::span<CenterTree::Entry> entries, Eigen::Index axis, double level) {
  std::size_t below = 0;
  for (CenterTree::Entry& entry : entries) {
    const bool is_below = entry.center[axis] < level;
    std::swap(entry, entries[below]);
    below += is_below ? 1 : 0;
  }
  return below;
}

Bounds box_of_entries(std::span<const CenterTree::Entry> entries) {
  Bounds box;
  for (const CenterTree::Entry& entry : entries) box.extend(entry.center);
  return box;
}

/// Calls `job(0)` and `job(1)`, side by side if that many balls are worth it.
template <class Job>
void on_both_halves(std::size_t balls, const Job& job) {
  if (balls > 4096) return tbb::parallel_for(0, 2, job);
  job(0);
  job(1);
}

}  // namespace

CenterTree::CenterTree(const Packing& packing)
    : packing_(packing), entries_(packing.centers.size()) {
  tbb::parallel_for(std::size_t{0}, entries_.size(), [&](std::size_t ball) {
    entries_[ball] = {packing.centers[ball], ball};
  });
  split(root_, entries_, box_of_entries(entries_));
}

// Cutting the cell in the middle is several times faster than finding a median, which is left for
// where the balls are too uneven.
void CenterTree::split(Node& node, std::span<Entry> entries, Bounds cell) {
  node.entries = entries;
  if (entries.size() <= leaf_size) {
    node.box = box_of_entries(entries);
    for (const Entry& entry : entries) {
      node.radius = std::max(node.radius, packing_.radius_of(entry.ball));
    }
    return;
  }
  Eigen::Index axis = 0;
  cell.sizes().maxCoeff(&axis);
  double level = cell.center()[axis];
  std::size_t half = part_at(entries, axis, level);
  if (std::min(half, entries.size() - half) <= entries.size() / 16) {
    cell = box_of_entries(entries);
    cell.sizes().maxCoeff(&axis);
    half = entries.size() / 2;
    std::ranges::nth_element(entries, entries.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](const Entry& entry) { return entry.center[axis]; });
    level = entries[half].center[axis];
  }
  node.halves = std::make_unique<std::array<Node, 2>>();
  on_both_halves(entries.size(), [&](int side) {
    Bounds own = cell;
    (side == 0 ? own.max() : own.min())[axis] = level;
    split((*node.halves)[side], side == 0 ? entries.first(half) : entries.subspan(half), own);
  });
  const auto& [low, high] = *node.halves;
  node.box = low.box.merged(high.box);
  node.radius = std::max(low.radius, high.radius);
}

double CenterTree::least_within(const Node& node) const {
  if (node.halves) {
    std::array<double, 2> within{};
    on_both_halves(node.entries.size(),
                   [&](int side) { within[side] = least_within((*node.halves)[side]); });
    return least_between((*node.halves)[0], (*node.halves)[1], std::min(within[0], within[1]));
  }
  Balls balls;
  const std::size_t count = facing(node, node, HUGE_VAL, balls);
  double least = HUGE_VAL;
  for (std::size_t i = 1; i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j) least = lesser_gap(balls[i], balls[j], least);
  }
  return least;
}

double CenterTree::least_between(const Node& a, const Node& b, double least) const {
  if (!is_within(squared_gap(a.box, b.box.min(), b.box.max()), least + a.radius + b.radius)) {
    return least;
  }
  if (a.entries.size() < b.entries.size()) return least_between(b, a, least);
  if (a.halves) {
    for (const Node& half : *a.halves) least = least_between(half, b, least);
    return least;
  }
  Balls ours;
  Balls theirs;
  const std::size_t our_count = facing(a, b, least, ours);
  const std::size_t their_count = our_count > 0 ? facing(b, a, least, theirs) : 0;
  for (std::size_t i = 0; i < our_count; ++i) {
    for (std::size_t j = 0; j < their_count; ++j) least = lesser_gap(ours[i], theirs[j], least);
  }
  return least;
}

std::size_t CenterTree::facing(const Node& leaf, const Node& other, double gap,
                               Balls& balls) const {
  std::size_t count = 0;
  for (const auto& [center, ball] : leaf.entries) {
    const double radius = packing_.radius_of(ball);
    balls[count] = {center, radius};
    count += is_within(squared_gap(other.box, center, center), gap + radius + other.radius) ? 1 : 0;
  }
  return count;
}

std::vector<CenterTree::Neighbor> CenterTree::nearest_neighbors(double limit) const {
  std::vector<Neighbor> nearest(entries_.size(), {0, limit});
  tbb::parallel_for(std::size_t{0}, entries_.size(),
                    [&](std::size_t k) { search(root_, entries_[k], nearest[entries_[k].ball]); });
  return nearest;
}

void CenterTree::search(const Node& node, const Entry& from, Neighbor& nearest) const {
  const Ball ball{from.center, packing_.radius_of(from.ball)};
  const auto away = [&](const Node& it) { return squared_gap(it.box, ball.center, ball.center); };
  if (!is_within(away(node), nearest.gap + ball.radius + node.radius)) return;
  if (node.halves) {
    const int nearer = away((*node.halves)[1]) < away((*node.halves)[0]) ? 1 : 0;
    search((*node.halves)[nearer], from, nearest);
    return search((*node.halves)[1 - nearer], from, nearest);
  }
  for (const auto& [center, other] : node.entries) {
    if (other == from.ball) continue;
    const double gap = lesser_gap(ball, {center, packing_.radius_of(other)}, nearest.gap);
    if (gap < nearest.gap) nearest = {other, gap};
  }
}

}  // namespace orbpack
