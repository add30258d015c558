#pragma once

#include <functional>
#include <optional>

#include "containers/wall/extent_tree.h"
#include "orbpack/profile.h"
#include "profiles/plane.h"

namespace orbpack::planar {

/// An ExtentTree of boxes in the plane. Searches call `visit` with the numbers of boxes.
class BoxTree {
 public:
  BoxTree() = default;

  template <class Items, class BoxOf>
  BoxTree(const Items& items, const BoxOf& box_of) {
    std::vector<Extent> extents;
    for (const auto& item : items) {
      const Bounds2& box = boxes_.emplace_back(std::invoke(box_of, item));
      extents.push_back({{raised(box.min()), raised(box.max())}, {}});
    }
    if (!extents.empty()) tree_.emplace(extents);
  }

  Bounds2 bounds() const { return tree_ ? flattened(tree_->bounds()) : Bounds2(); }
  const Bounds2& operator[](std::size_t k) const { return boxes_[k]; }

  /// Those for which `wanted(box)` holds. It must hold for any box around them too.
  template <class Wanted, class Visit>
  void search(const Wanted& wanted, const Visit& visit) const {
    if (!tree_) return;
    tree_->search([&](const Extent& extent) { return wanted(flattened(extent.box)); },
                  [&](std::size_t k) {
                    if (wanted(boxes_[k])) visit(k);
                  });
  }

  template <class Visit>
  void meeting(const Bounds2& box, const Visit& visit) const {
    search([&](const Bounds2& other) { return box.intersects(other); }, visit);
  }

  /// Whether `holds(k)` for any of those that meet the box.
  template <class Holds>
  bool any_meeting(const Bounds2& box, const Holds& holds) const {
    bool found = false;
    search([&](const Bounds2& other) { return !found && box.intersects(other); },
           [&](std::size_t k) { found = holds(k); });
    return found;
  }

  /// Those nearer to x than `limit`, which `visit` lowers.
  template <class Visit>
  void toward(const Vec2& x, const double& limit, const Visit& visit) const {
    if (tree_) tree_->toward(raised(x), limit, visit);
  }

 private:
  static Vec3 raised(const Vec2& x) { return {x.x(), x.y(), 0}; }
  static Bounds2 flattened(const Bounds& box) { return {box.min().head<2>(), box.max().head<2>()}; }

  std::vector<Bounds2> boxes_;
  std::optional<ExtentTree> tree_;
};

}  // namespace orbpack::planar
