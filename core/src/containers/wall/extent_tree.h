#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "orbpack/wall/wall.h"

namespace orbpack {

/// A bounding-volume tree that bounds normals as well as positions (after Johnson and Cohen's
/// spatialized normal cone hierarchies), so that a search for contacts passes by the wall that is
/// within reach but faces elsewhere. Searches call `visit` with the number of each piece that they
/// cannot rule out.
class ExtentTree {
 public:
  /// There must be at least one piece.
  explicit ExtentTree(const std::vector<Extent>& pieces);

  const Bounds& bounds() const { return nodes_[0].extent.box; }

  /// Descends wherever `wanted(extent)` holds.
  template <class Wanted, class Visit>
  void search(const Wanted& wanted, const Visit& visit) const {
    descend([&](std::uint32_t /*node*/, const Extent& extent) { return wanted(extent); }, visit);
  }

  /// The same, but `wanted` gets a node's number too.
  template <class Wanted, class Visit>
  void descend(const Wanted& wanted, const Visit& visit) const {
    std::array<std::uint32_t, max_depth> stack{0};
    for (int size = 1; size > 0;) {
      const Node& node = nodes_[stack[--size]];
      if (!wanted(stack[size], node.extent)) continue;
      for (std::uint32_t i = 0; i < node.count; ++i) visit(order_[node.first + i]);
      if (node.count > 0) continue;
      stack[size++] = node.first;
      stack[size++] = node.first + 1;
    }
  }

  /// For each node, the sum of `value(piece)` over its pieces.
  template <class Sum, class Value>
  std::vector<Sum> sums(const Value& value) const {
    std::vector<Sum> all(nodes_.size());
    for (std::size_t n = nodes_.size(); n-- > 0;) {  // Children come after their parent.
      const Node& node = nodes_[n];
      if (node.count == 0) all[n] = all[node.first] + all[node.first + 1];
      for (std::uint32_t i = 0; i < node.count; ++i)
        all[n] = all[n] + value(order_[node.first + i]);
    }
    return all;
  }

  /// Calls `visit` once with each two pieces whose boxes may overlap.
  template <class Visit>
  void neighbors(const Visit& visit) const {
    for (const Node& node : nodes_) {
      if (node.count == 0) neighbors(nodes_[node.first], nodes_[node.first + 1], visit);
      for (std::uint32_t i = node.first; i < node.first + node.count; ++i) {
        for (std::uint32_t j = node.first; j < i; ++j) visit(order_[j], order_[i]);
      }
    }
  }

  template <class Visit>
  void along(const Line& line, const Visit& visit) const {
    const Vec3 inverse = reciprocal(line.direction);
    search([&](const Extent& extent) { return meets(extent.box, line.origin, inverse); }, visit);
  }

  /// The pieces that may hold the nearest point to x, roughly the nearest first. `limit` is the
  /// least distance so far, which `visit` lowers.
  template <class Visit>
  void toward(const Vec3& x, const double& limit, const Visit& visit) const {
    struct Pending {
      std::uint32_t node;
      double squared_distance;
    };
    const auto pending = [&](std::uint32_t node) {
      return Pending{node, nodes_[node].extent.box.squaredExteriorDistance(x)};
    };
    std::array<Pending, max_depth> stack;
    stack[0] = {0, 0};
    for (int size = 1; size > 0;) {
      const Pending next = stack[--size];
      if (next.squared_distance >= limit * limit) continue;
      const Node& node = nodes_[next.node];
      for (std::uint32_t i = 0; i < node.count; ++i) visit(order_[node.first + i]);
      if (node.count > 0) continue;
      const Pending a = pending(node.first);
      const Pending b = pending(node.first + 1);
      const bool a_first = a.squared_distance < b.squared_distance;
      stack[size++] = a_first ? b : a;
      stack[size++] = a_first ? a : b;
    }
  }

 private:
  /// Each split halves its pieces.
  static constexpr int max_depth = 34;

  struct Node {
    Extent extent;
    std::uint32_t first = 0;  ///< Of its two children, or in a leaf of its pieces in `order_`.
    std::uint32_t count = 0;  ///< Of pieces in a leaf; otherwise 0.
  };
  struct Builder;

  template <class Visit>
  void neighbors(const Node& a, const Node& b, const Visit& visit) const {
    if (!a.extent.box.intersects(b.extent.box)) return;
    if (a.count == 0 || b.count == 0) {  // Each is split in turn.
      const Node& split = a.count == 0 ? a : b;
      neighbors(a.count == 0 ? b : a, nodes_[split.first], visit);
      return neighbors(a.count == 0 ? b : a, nodes_[split.first + 1], visit);
    }
    for (std::uint32_t i = a.first; i < a.first + a.count; ++i) {
      for (std::uint32_t j = b.first; j < b.first + b.count; ++j) visit(order_[i], order_[j]);
    }
  }

  std::vector<Node> nodes_;
  std::vector<std::uint32_t> order_;
};

}  // namespace orbpack
