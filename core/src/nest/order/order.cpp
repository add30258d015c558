#include "nest/order/order.h"

#include <algorithm>
#include <numeric>

namespace orbpack::nesting {

Bounds Part::box(const Rotation& rotation) const {
  Bounds tight;
  for (int k = 0; k < 3; ++k) {
    const Vec3 axis = rotation.row(k);
    const bool square = axis.cwiseAbs().maxCoeff() == 1;
    tight.max()[k] = square ? axis.cwiseAbs().dot(half) : model.wireframe.farthest(axis);
    tight.min()[k] = square ? -tight.max()[k] : -model.wireframe.farthest(-axis);
  }
  return tight;
}

std::vector<HalfSpace> Room::sides(double top) const {
  std::vector<HalfSpace> all{{-along, -top}};
  for (int k = 0; k < 3; ++k) {
    all.push_back({Vec3::Unit(k), box.min()[k]});
    if (k != open_axis) all.push_back({-Vec3::Unit(k), -box.max()[k]});
  }
  return all;
}

bool Order::spins() const {
  return std::ranges::any_of(parts, [](const Part& part) { return part.rotations.spins(); });
}

double Order::wanted_volume() const {
  double sum = 0;
  for (const Part& part : parts) sum += part.quantity.value_or(0) * part.volume;
  return sum;
}

std::vector<std::size_t> Order::counts(const Layout& layout) const {
  std::vector<std::size_t> counts(parts.size());
  for (const Item& item : layout) ++counts[item.kind];
  return counts;
}

std::vector<std::uint32_t> Order::largest_first() const {
  std::vector<std::uint32_t> numbers(parts.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::stable_sort(numbers, std::greater(),
                           [&](std::uint32_t k) { return parts[k].half.prod(); });
  return numbers;
}

std::vector<std::uint32_t> Order::missing(const Layout& layout) const {
  const std::vector<std::size_t> have = counts(layout);
  std::vector<std::uint32_t> lacking;
  for (const std::uint32_t k : largest_first()) {
    for (std::size_t n = have[k]; n < parts[k].quantity.value_or(0); ++n) lacking.push_back(k);
  }
  return lacking;
}

std::vector<std::uint32_t> Order::fillers() const {
  std::vector<std::uint32_t> numbers = largest_first();
  std::erase_if(numbers, [&](std::uint32_t k) { return parts[k].quantity.has_value(); });
  return numbers;
}

double Order::top(const Item& item) const {
  return room.along.dot(item.at) +
         parts[item.kind].model.wireframe.farthest(item.rotation.transpose() * room.along);
}

double Order::top(const Layout& layout) const {
  double highest = room.low;
  for (const Item& item : layout) {
    if (room.along.dot(item.at) + parts[item.kind].radius > highest)
      highest = std::max(highest, top(item));
  }
  return highest;
}

PlacedPart Order::placed(const Item& item) const {
  Pose in_room = Pose::Identity();
  in_room.linear() = item.rotation;
  in_room.translation() = item.at;
  return {item.kind, squared(room.frame * in_room * parts[item.kind].frame.inverse())};
}

std::vector<PlacedPart> Order::placed(const Layout& layout) const {
  std::vector<PlacedPart> all;
  all.reserve(layout.size());
  for (const Item& each : layout) all.push_back(placed(each));
  return all;
}

Item Order::item(const PlacedPart& placed) const {
  const Pose in_room = room.frame.inverse() * placed.pose * parts[placed.part].frame;
  return {static_cast<std::uint32_t>(placed.part), in_room.linear(), in_room.translation()};
}

Layout Order::within_stock(Layout layout) const {
  std::erase_if(layout, [&](const Item& item) { return !holds(top(item)); });
  return layout;
}

Score Order::score(const Layout& layout) const {
  Score sum{.top = top(layout)};
  const std::vector<std::size_t> have = counts(layout);
  for (std::size_t k = 0; k < have.size(); ++k) {
    (parts[k].quantity ? sum.wanted : sum.extra) += have[k] * parts[k].volume;
  }
  return sum;
}

bool Order::is_far_ahead(const Score& one, Score other, double share) const {
  other.top = is_fixed() || !holds(other.top) ? std::lerp(other.top, room.low, share) : -HUGE_VAL;
  return one.beats(other);
}

}  // namespace orbpack::nesting
