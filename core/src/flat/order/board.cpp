#include "flat/order/board.h"

namespace orbpack::flat {
namespace {

// Nanoseconds.
constexpr Work per_put = 120;
constexpr Work per_sweep = 100;
constexpr Work per_interval = 60;

}  // namespace

Board::Board(const Shapes& shapes, const Layout& layout, Work& work)
    : order_(shapes.order()), work_(work) {
  for (const std::uint32_t each : layout.bins) add_sheet(each);
  for (const Item& item : layout.items) {
    put(size(), {shapes.of(item.kind, item.orientation), item.sheet, item.at});
  }
}

Layout Board::layout() const {
  Layout layout{bins_, {}};
  layout.items.reserve(size());
  for (const Body& body : bodies_) layout.items.push_back(body.item());
  return layout;
}

void Board::add_sheet(std::uint32_t bin) {
  bins_.push_back(bin);
  // A bucket for a few parts, unless they would leave most of the sheet's buckets empty.
  const Bounds2& window = order_.bins[bin].window;
  const double sparse = std::sqrt(std::abs(window.volume()) / (4 * order_.count));
  grids_.emplace_back(window, std::max(2 * (order_.size + order_.gap), sparse));
}

void Board::put(std::uint32_t number, Body body) {
  work_ += per_put;
  if (number < size()) grids_[bodies_[number].sheet].erase(number, bodies_[number].box());
  grids_[body.sheet].insert(number, body.box());
  (number < size() ? bodies_[number] : bodies_.emplace_back()) = std::move(body);
}

template <class Visit>
void Board::for_each_block(const Body& body, std::uint32_t self, int axis, const Interval& range,
                           const Visit& visit) const {
  work_ += per_sweep;
  const Bounds2 shifts(range.low * Vec2::Unit(axis), range.high * Vec2::Unit(axis));
  for_each_near(body, self, shifts, [&](const Neighbor& other) {
    const Sweep sweep{other.offset.x(), other.offset.y(), axis, other.clearance, order_.slack};
    work_ += per_interval * (1 + for_each_blocked(*body.shape, other.shape, sweep, range, visit));
  });
}

double Board::way_out(const Body& body, int axis) const {
  double way = 0;
  for_each_block(body, size(), axis, {0, 0}, [&](const Interval& blocked) {
    if (std::min(-blocked.low, blocked.high) > order_.slack) way = std::max(way, blocked.high);
  });
  return way;
}

bool Board::slide(std::uint32_t number, int axis) {
  Body body = bodies_[number];
  const double room = body.box().min()[axis] - bin(body.sheet).window.min()[axis];
  // Most parts meet a neighbor at once, so it looks a little way first.
  double way = room;
  for (double ahead = order_.size;; ahead *= 4) {
    for_each_block(body, number, axis, {-std::min(ahead, room), 0}, [&](const Interval& blocked) {
      if (blocked.low < -order_.slack) way = std::min(way, -blocked.high);
    });
    if (way <= ahead) break;
  }
  if (way <= order_.slack) return false;
  body.at[axis] -= way;
  put(number, std::move(body));
  return true;
}

}  // namespace orbpack::flat
