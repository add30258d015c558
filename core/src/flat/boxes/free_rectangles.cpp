#include "flat/boxes/free_rectangles.h"

#include <algorithm>

namespace orbpack::flat {

void FreeRectangles::take(const Bounds2& box) {
  constexpr Work per_rectangle = 4;
  std::erase_if(free_, [&](const Bounds2& room) {
    if ((room.max() - box.min()).cwiseMin(box.max() - room.min()).minCoeff() <= slack_)
      return false;
    for (const int k : {0, 1}) {
      if (box.min()[k] - room.min()[k] >= least_) fresh_.emplace_back(room).max()[k] = box.min()[k];
      if (room.max()[k] - box.max()[k] >= least_) fresh_.emplace_back(room).min()[k] = box.max()[k];
    }
    return true;
  });
  work_ += per_rectangle * (free_.size() + 6) * (fresh_.size() + 1);
  while (!fresh_.empty()) {
    const Bounds2 room = fresh_.back();
    fresh_.pop_back();
    const auto holds = [&](const Bounds2& other) { return other.contains(room); };
    if (std::ranges::none_of(fresh_, holds) && std::ranges::none_of(free_, holds)) {
      free_.push_back(room);
    }
  }
}

double least_side(const Order& order) {
  double least = HUGE_VAL;
  for (const Kind& kind : order.kinds) {
    for (const Orientation& each : kind.orientations) {
      least = std::min(least, each.box.sizes().minCoeff());
    }
  }
  return least;
}

std::vector<Orientation> box_orientations(const Order& order, std::uint32_t kind) {
  constexpr std::size_t most = 8;
  std::vector<Orientation> distinct;
  for (const Orientation& next : order.kinds[kind].orientations) {
    const auto takes = [&](const Bin& bin) { return bin.takes(next.box); };
    const auto is_no_larger = [&](const Orientation& known) {
      return (known.box.sizes() - next.box.sizes()).maxCoeff() <= order.slack;
    };
    if (distinct.size() < most && std::ranges::any_of(order.bins, takes) &&
        std::ranges::none_of(distinct, is_no_larger)) {
      distinct.push_back(next);
    }
  }
  return distinct;
}

}  // namespace orbpack::flat
