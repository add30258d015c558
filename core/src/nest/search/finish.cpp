#include "nest/search/finish.h"

#include <tbb/parallel_for.h>

#include "nest/overlap/exact.h"
#include "nest/search/descent.h"
#include "nest/search/neighbors.h"

namespace orbpack::nesting {
namespace {

/// As a share of the smallest part's size.
constexpr double finishing_skin = 4e-4;
// Pins are gathered within so many cells.
constexpr double solid_reach = 1;
constexpr double flat_reach = 3;
/// The lid's force in the first passes, as a depth in skins. It falls by `easing` once the lid
/// rests.
constexpr double first_pressure = 60;
constexpr double easing = 0.2;
constexpr int most_pressing_passes = 25;
constexpr double pressing_effort = 2000;
constexpr int most_passes = 24;
constexpr int most_sheddings = 3;
/// An overlap is among the worst from this share of the deepest.
constexpr double worst_share = 0.3;
constexpr int most_steps = 400;
constexpr Work per_pin = 14;

class Finisher {
 public:
  Finisher(const Order& order, Layout layout, bool press, Work& work)
      : order_(order),
        work_(work),
        items_(std::move(layout)),
        presses_(press),
        neighbors_(order),
        descent_(order) {
    for (const Item& item : items_) {
      skin_ = std::min(skin_, finishing_skin * order.kinds[item.kind].size);
      reach_ = std::min(reach_, (order.flat ? flat_reach : solid_reach) *
                                    order.kinds[item.kind].figure.field.cell());
    }
    pressure_ = press ? first_pressure * skin_ : 0;
    top_ = press ? order.top(items_) : order.room.high;
  }

  std::optional<Layout> run(const Budget& budget, std::size_t spare) {
    // Parts slide far before they jam, but a pass of many is dear.
    const int most = std::clamp<int>(pressing_effort / items_.size(), 3, most_pressing_passes);
    for (int pass = 0; pressure_ >= skin_ && !budget.stopped(); ++pass) {
      gather();
      relax();
      if (pass >= most || std::abs(descent_.lift()) < 2 * skin_) pressure_ *= easing;
    }
    pressure_ = 0;
    const std::size_t least_count = items_.size() - spare;
    const double skin = skin_;
    for (int shedding = 0; items_.size() >= least_count; ++shedding) {
      if (separate(budget)) return std::move(items_);
      if (spare == 0 || shedding == most_sheddings || budget.stopped()) break;
      shed();
      skin_ = skin;
    }
    return std::nullopt;
  }

 private:
  std::uint32_t room() const { return items_.size(); }
  std::uint32_t lid() const { return items_.size() + 1; }

  bool separate(const Budget& budget) {
    int stalls = 0;
    double before = HUGE_VAL;
    for (int pass = 0; pass < most_passes && !budget.stopped(); ++pass) {
      const double worst = -gather();
      if (worst <= order_.slack) return true;
      if (worst < 2 * skin_ && stalls > 0) {
        skin_ = 0;
        stalls = 0;
      }
      relax();
      const bool stalled = descent_.value() > 0.8 * std::exchange(before, descent_.value());
      if (stalled && ++stalls == 4) break;
    }
    return false;
  }

  /// Leaves out the smaller part of each pair that is among the worst.
  void shed() {
    const double bad = worst_share * gather();
    std::vector<bool> left_out(items_.size() + 2);
    const auto volume = [&](std::uint32_t k) {
      return k < room() ? order_.kinds[items_[k].kind].volume : HUGE_VAL;
    };
    for (const Pin& pin : pins_) {
      if (pin.excess >= std::min(bad, 0.0) || (pin.host == lid() && presses_)) continue;
      if (!left_out[pin.guest] && !left_out[pin.host])
        left_out[std::ranges::min(pin.guest, pin.host, {}, volume)] = true;
    }
    Layout kept;
    for (std::size_t k = 0; k < items_.size(); ++k) {
      if (!left_out[k]) kept.push_back(items_[k]);
    }
    items_ = std::move(kept);
  }

  /// Returns the least excess. A lid that moves does not count.
  double gather() {
    std::vector<HalfSpace> sides = order_.room.sides(top_, order_.flat);
    neighbors_.update(items_);
    std::vector<std::vector<Pin>> found(items_.size());
    std::vector<Work> works(items_.size());
    tbb::parallel_for(std::size_t{0}, items_.size(), [&](std::size_t k) {
      PinFinder finder{order_, reach_, works[k], -HUGE_VAL, true};
      for (std::size_t side = 0; side < sides.size(); ++side) {
        finder.on_side(items_[k], k, sides[side], side == 0 ? lid() : room());
      }
      finder.on_stock(items_[k], k, room());
      neighbors_.for_each_near(items_[k], reach_, k, [&](std::uint32_t other) {
        finder.between(items_[k], k, items_[other], other);
        return true;
      });
      found[k] = std::move(finder.pins);
    });
    pins_.clear();
    double least = HUGE_VAL;
    for (std::size_t k = 0; k < items_.size(); ++k) {
      work_ += works[k];
      for (const Pin& pin : found[k]) {
        pins_.push_back(pin);
        if (pin.host != lid() || !presses_) least = std::min(least, pin.excess);
      }
    }
    return least;
  }

  double energy(Descent::Trial& trial) const {
    const Item fixed;
    const Item raised{0, Rotation::Identity(), trial.lift * order_.room.along};
    const auto body = [&](std::uint32_t k) -> const Item& {
      return k < room() ? trial.items[k] : k == room() ? fixed : raised;
    };
    double total = 2 * pressure_ * trial.lift;
    trial.lift_slope = 2 * pressure_;
    for (const Pin& pin : pins_) {
      const Item& guest = body(pin.guest);
      const Item& host = body(pin.host);
      const Vec3 arm = guest.turn * pin.point;
      const Vec3 normal = host.turn * pin.clear.normal;
      const double depth = skin_ + pin.clear.offset - normal.dot(arm + guest.at - host.at);
      if (depth <= 0) continue;
      total += depth * depth;
      const Wrench wrench{-2 * depth * normal, -2 * depth * arm.cross(normal)};
      if (pin.guest < room()) trial.wrenches[pin.guest].add(wrench, 1);
      if (pin.host < room()) trial.wrenches[pin.host].add(wrench.opposite(host.at - guest.at), 1);
      if (pin.host == lid() && presses_) trial.lift_slope -= 2 * depth;
    }
    work_ += per_pin * pins_.size() + 150 * items_.size();
    return total;
  }

  /// It stops once the parts have gone so far that other pins are due.
  void relax() {
    std::vector<double> stiffness(items_.size() + 2, 4);
    for (const Pin& pin : pins_) {
      if (pin.excess > 2 * skin_ + order_.slack) continue;
      ++stiffness[pin.guest];
      ++stiffness[pin.host];
    }
    descent_.start(items_, stiffness, [&](Descent::Trial& trial) { return energy(trial); });
    const double enough = pressure_ > 0 ? -HUGE_VAL : std::pow(0.3 * skin_ + 0.1 * order_.slack, 2);
    bool near = true;
    for (int step = 0; step < most_steps && near && descent_.value() > enough; ++step) {
      if (!descent_.step(reach_ / 2)) break;
      near = descent_.farthest_move() < 1.5 * reach_;
    }
    descent_.finish();
    top_ += descent_.lift();
  }

  const Order& order_;
  Work& work_;
  Layout items_;
  bool presses_;
  Neighbors neighbors_;
  Descent descent_;
  std::vector<Pin> pins_;
  double skin_ = HUGE_VAL;
  double reach_ = HUGE_VAL;
  double pressure_;
  double top_;
};

}  // namespace

std::optional<Layout> finish(const Order& order, Layout layout, bool press, const Budget& budget,
                             Work& work, std::size_t spare) {
  return Finisher(order, std::move(layout), press, work).run(budget, spare);
}

}  // namespace orbpack::nesting
