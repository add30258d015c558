#pragma once

#include "nest/order/order.h"
#include "nest/overlap/no_fit_table.h"

namespace orbpack::nesting {

/// Loose boxes around the items of a layout, for finding those that may be near each other.
class Neighbors {
 public:
  explicit Neighbors(const Order& order) : order_(order) {}

  void reset(std::span<const Item> items) {
    boxes_.resize(items.size());
    for (std::size_t k = 0; k < items.size(); ++k) update(k, items[k]);
  }
  void update(std::size_t number, const Item& item) { boxes_[number] = box_of(item, 0); }

  /// Calls `visit(number)` for the first `count` items that may be within `reach` beyond the gap.
  /// It returns false to stop.
  template <class Visit>
  void for_each_near(const Item& item, double reach, std::size_t count, const Visit& visit) const {
    const Box own = box_of(item, order_.gap + reach);
    for (std::uint32_t k = 0; k < count; ++k) {
      const Float4 apart = (boxes_[k].center - own.center).abs() - boxes_[k].half - own.half;
      if (apart.maxCoeff() <= 0 && !visit(k)) return;
    }
  }

 private:
  struct Box {
    Float4 center, half;
  };

  Box box_of(const Item& item, double wider) const {
    constexpr double rounding = 1e-6;
    const Part& part = order_.parts[item.kind];
    const Vec3 half = (item.rotation.cwiseAbs() * part.half).cwiseMin(part.radius);
    return {to_float4(item.at), to_float4(half + rounding * item.at.cwiseAbs() +
                                          Vec3::Constant(wider + rounding * part.radius))};
  }

  const Order& order_;
  std::vector<Box> boxes_;
};

}  // namespace orbpack::nesting
