#pragma once

#include <array>
#include <cmath>
#include <memory>
#include <span>
#include <vector>

#include "orbpack/packing.h"

namespace orbpack {

/// A k-d tree of balls of any sizes, however unevenly they lie. This is the certifier's own: the
/// search must not use it, so that one fault cannot both cause an overlap and hide it.
class CenterTree {
 public:
  struct Entry {
    Vec3 center;
    std::size_t ball;
  };

  struct Neighbor {
    std::size_t ball = 0;
    double gap = HUGE_VAL;  ///< Between the two surfaces.
  };

  /// The packing must have a ball, and outlive the tree.
  explicit CenterTree(const Packing& packing);

  /// All balls, in an order that keeps neighbors together.
  std::span<const Entry> entries() const { return entries_; }
  /// The least gap between any two balls.
  double least_gap() const { return least_within(root_); }
  /// For each ball, the other with the least gap to it. That gap is `limit` if none is less.
  std::vector<Neighbor> nearest_neighbors(double limit) const;

 private:
  static constexpr std::size_t leaf_size = 32;

  struct Node {
    std::span<const Entry> entries;
    Bounds box;         ///< Of the centers.
    double radius = 0;  ///< The largest.
    std::unique_ptr<std::array<Node, 2>> halves;
  };

  using Balls = std::array<Ball, leaf_size>;

  void split(Node& node, std::span<Entry> entries, Bounds cell);
  double least_within(const Node& node) const;
  double least_between(const Node& a, const Node& b, double least) const;
  /// The balls of a leaf that may be within `gap` of another node. Returns how many.
  std::size_t facing(const Node& leaf, const Node& other, double gap, Balls& balls) const;
  void search(const Node& node, const Entry& from, Neighbor& nearest) const;

  const Packing& packing_;
  std::vector<Entry> entries_;
  Node root_;
};

}  // namespace orbpack
