#include "nest/order/order.h"

#include <algorithm>
#include <numeric>

namespace orbpack::nesting {

Bounds Kind::box(const Rotation& turn) const {
  Bounds tight;
  for (int k = 0; k < 3; ++k) {
    const Vec3 axis = turn.row(k);
    const bool square = axis.cwiseAbs().maxCoeff() == 1;
    tight.max()[k] = square ? axis.cwiseAbs().dot(half) : figure.skeleton.farthest(axis);
    tight.min()[k] = square ? -tight.max()[k] : -figure.skeleton.farthest(-axis);
  }
  return tight;
}

std::vector<HalfSpace> Room::sides(double top, bool flat) const {
  std::vector<HalfSpace> all{{-along, -top}};
  for (int k = 0; k < (flat ? 2 : 3); ++k) {
    all.push_back({Vec3::Unit(k), box.min()[k]});
    if (k != open_axis) all.push_back({-Vec3::Unit(k), -box.max()[k]});
  }
  return all;
}

bool Order::is_fixed() const {
  return std::ranges::all_of(kinds, [](const Kind& kind) { return kind.quantity.has_value(); });
}

bool Order::spins() const {
  return std::ranges::any_of(kinds, [](const Kind& kind) { return kind.turning.spins(); });
}

std::size_t Order::wanted() const {
  std::size_t count = 0;
  for (const Kind& kind : kinds) count += kind.quantity.value_or(0);
  return count;
}

std::vector<std::size_t> Order::counts(const Layout& layout) const {
  std::vector<std::size_t> counts(kinds.size());
  for (const Item& item : layout) ++counts[item.kind];
  return counts;
}

std::vector<std::uint32_t> Order::largest_first() const {
  std::vector<std::uint32_t> numbers(kinds.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::stable_sort(numbers, std::greater(), [&](std::uint32_t k) {
    return kinds[k].half.head(dimensions()).prod();
  });
  return numbers;
}

std::vector<std::uint32_t> Order::missing(const Layout& layout) const {
  const std::vector<std::size_t> have = counts(layout);
  std::vector<std::uint32_t> lacking;
  for (const std::uint32_t k : largest_first()) {
    for (std::size_t n = have[k]; n < kinds[k].quantity.value_or(0); ++n) lacking.push_back(k);
  }
  return lacking;
}

std::vector<std::uint32_t> Order::fillers() const {
  std::vector<std::uint32_t> numbers = largest_first();
  std::erase_if(numbers, [&](std::uint32_t k) { return kinds[k].quantity.has_value(); });
  return numbers;
}

double Order::top(const Item& item) const {
  return room.along.dot(item.at) +
         kinds[item.kind].figure.skeleton.farthest(item.turn.transpose() * room.along);
}

double Order::top(const Layout& layout) const {
  double highest = room.low;
  for (const Item& item : layout) {
    if (room.along.dot(item.at) + kinds[item.kind].radius > highest)
      highest = std::max(highest, top(item));
  }
  return highest;
}

PlacedPart Order::placed(const Item& item) const {
  Pose in_room = Pose::Identity();
  in_room.linear() = item.turn;
  in_room.translation() = item.at;
  PlacedPart placed{item.kind, room.frame * in_room * kinds[item.kind].frame.inverse()};
  // A part that is not turned should say so without the rounding of its way through two frames.
  const Rotation square = placed.pose.linear().array().round() + 0.0;
  if ((placed.pose.linear() - square).norm() < 1e-13) placed.pose.linear() = square;
  return placed;
}

std::vector<PlacedPart> Order::placed(const Layout& layout) const {
  std::vector<PlacedPart> all;
  all.reserve(layout.size());
  for (const Item& each : layout) all.push_back(placed(each));
  return all;
}

Item Order::item(const PlacedPart& placed) const {
  const Pose in_room = room.frame.inverse() * placed.pose * kinds[placed.part].frame;
  return {static_cast<std::uint32_t>(placed.part), in_room.linear(), in_room.translation()};
}

Standing::Standing(const Order& order, const Layout& layout) : top(order.top(layout)) {
  const std::vector<std::size_t> counts = order.counts(layout);
  for (std::size_t k = 0; k < counts.size(); ++k) {
    (order.kinds[k].quantity ? wanted : extra) += counts[k] * order.kinds[k].volume;
  }
}

bool Standing::beats(const Standing& other) const {
  return std::tie(wanted, extra, other.top) > std::tie(other.wanted, other.extra, top);
}

bool Standing::is_ahead_of(const Standing& other, const Order& order, double share) const {
  const bool by_length = order.is_fixed() || other.top > order.room.high + order.slack;
  return beats({other.wanted, other.extra,
                by_length ? std::lerp(other.top, order.room.low, share) : -HUGE_VAL});
}

}  // namespace orbpack::nesting
