#pragma once

#include "nest/order/order.h"
#include "nest/search/slab_index.h"

namespace orbpack::nesting {

/// An index of loose boxes around items that may have any rotation.
class Neighbors {
 public:
  explicit Neighbors(const Order& order) : order_(order) {}

  void reset(std::span<const Item> items) {
    Bounds range;
    for (const Item& item : items) range.extend(box_of(item));
    index_.reset(items.empty() ? order_.room.box : range, items.size());
    for (std::size_t k = 0; k < items.size(); ++k) update(k, items[k]);
  }

  void update(std::size_t number, const Item& item) {
    const Bounds box = box_of(item);
    index_.set(number, to_float4(box.min()), to_float4(box.max()));
  }

  /// Calls `visit(number)` for the first `count` items that may be within `reach` beyond the gap.
  /// It returns false to stop.
  template <class Visit>
  void for_each_near(const Item& item, double reach, std::size_t count, const Visit& visit) const {
    const Bounds box = padded(box_of(item), order_.gap + reach);
    index_.for_each_near(to_float4(box.min()), to_float4(box.max()),
                         [&](std::uint32_t k) { return k < count && visit(k); });
  }

 private:
  Bounds box_of(const Item& item) const {
    const Part& part = order_.parts[item.kind];
    const Vec3 half = (item.rotation.cwiseAbs() * part.half).cwiseMin(part.radius);
    return {item.at - half, item.at + half};
  }

  const Order& order_;
  SlabIndex index_;
};

}  // namespace orbpack::nesting
