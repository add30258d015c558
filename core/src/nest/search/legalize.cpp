#include "nest/search/legalize.h"

#include <tbb/parallel_for.h>

#include "nest/overlap/contacts.h"
#include "nest/search/descent.h"
#include "nest/search/neighbors.h"

namespace orbpack::nesting {
namespace {

constexpr int most_sheddings = 3;
/// An overlap is among the worst from this share of the deepest.
constexpr double worst_share = 0.3;
/// Bounds that only make it end: on the passes, and on the steps in one.
constexpr int most_passes = 24;
constexpr int most_steps = 400;
constexpr Work per_contact = 14;

class Legalizer {
 public:
  Legalizer(const Order& order, Layout layout, bool press, Work& work)
      : order_(order),
        tuning_(order.tuning),
        work_(work),
        items_(std::move(layout)),
        presses_(press),
        neighbors_(order),
        descent_(order) {
    for (const Item& item : items_) {
      skin_ = std::min(skin_, tuning_.skin * order.parts[item.kind].size);
      reach_ = std::min(reach_, order.parts[item.kind].model.field.cell());
    }
    pressure_ = press ? tuning_.first_pressure * skin_ : 0;
    top_ = press ? order.top(items_) : order.room.high;
  }

  std::optional<Layout> run(const Budget& budget, std::size_t spare) {
    // Parts slide far before they jam, but a pass of many is dear.
    const int most = std::clamp<int>(tuning_.pressing_effort / items_.size(), 3, most_passes);
    for (int pass = 0; pressure_ >= skin_ && !budget.stopped(); ++pass) {
      gather();
      relax();
      if (pass >= most || std::abs(descent_.lift()) < 2 * skin_) pressure_ *= tuning_.easing;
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
      return k < room() ? order_.parts[items_[k].kind].volume : HUGE_VAL;
    };
    for (const ContactPoint& contact : contacts_) {
      if (contact.excess >= std::min(bad, 0.0) || (contact.host == lid() && presses_)) continue;
      if (!left_out[contact.guest] && !left_out[contact.host])
        left_out[std::ranges::min(contact.guest, contact.host, {}, volume)] = true;
    }
    Layout kept;
    for (std::size_t k = 0; k < items_.size(); ++k) {
      if (!left_out[k]) kept.push_back(items_[k]);
    }
    items_ = std::move(kept);
  }

  /// Returns the least excess. A lid that moves does not count.
  double gather() {
    std::vector<HalfSpace> sides = order_.room.sides(top_);
    neighbors_.reset(items_);
    std::vector<std::vector<ContactPoint>> found(items_.size());
    std::vector<Work> works(items_.size());
    tbb::parallel_for(std::size_t{0}, items_.size(), [&](std::size_t k) {
      ContactFinder finder{order_, reach_, works[k], -HUGE_VAL, true};
      for (std::size_t side = 0; side < sides.size(); ++side) {
        finder.on_side(items_[k], k, sides[side], side == 0 ? lid() : room());
      }
      finder.on_stock(items_[k], k, room());
      neighbors_.for_each_near(items_[k], reach_, k, [&](std::uint32_t other) {
        finder.between(items_[k], k, items_[other], other);
        return true;
      });
      found[k] = std::move(finder.contacts);
    });
    contacts_.clear();
    double least = HUGE_VAL;
    for (std::size_t k = 0; k < items_.size(); ++k) {
      work_ += works[k];
      for (const ContactPoint& contact : found[k]) {
        contacts_.push_back(contact);
        if (contact.host != lid() || !presses_) least = std::min(least, contact.excess);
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
    for (const ContactPoint& contact : contacts_) {
      const Item& guest = body(contact.guest);
      const Item& host = body(contact.host);
      const Vec3 arm = guest.rotation * contact.point;
      const Vec3 normal = host.rotation * contact.clear.normal;
      const double depth = skin_ + contact.clear.offset - normal.dot(arm + guest.at - host.at);
      if (depth <= 0) continue;
      total += depth * depth;
      const Wrench wrench{-2 * depth * normal, -2 * depth * arm.cross(normal)};
      if (contact.guest < room()) trial.wrenches[contact.guest].add(wrench, 1);
      if (contact.host < room())
        trial.wrenches[contact.host].add(wrench.opposite(host.at - guest.at), 1);
      if (contact.host == lid() && presses_) trial.lift_slope -= 2 * depth;
    }
    work_ += per_contact * contacts_.size() + 150 * items_.size();
    return total;
  }

  /// It stops once the parts have gone so far that other contacts are due.
  void relax() {
    std::vector<double> stiffness(items_.size() + 2, 4);
    for (const ContactPoint& contact : contacts_) {
      if (contact.excess > 2 * skin_ + order_.slack) continue;
      ++stiffness[contact.guest];
      ++stiffness[contact.host];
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
  const Tuning& tuning_;
  Work& work_;
  Layout items_;
  bool presses_;
  Neighbors neighbors_;
  Descent descent_;
  std::vector<ContactPoint> contacts_;
  double skin_ = HUGE_VAL;
  double reach_ = HUGE_VAL;  ///< Within which contacts are gathered.
  double pressure_;
  double top_;
};

}  // namespace

std::optional<Layout> legalize(const Order& order, Layout layout, bool press, const Budget& budget,
                               Work& work, std::size_t spare) {
  return Legalizer(order, std::move(layout), press, work).run(budget, spare);
}

}  // namespace orbpack::nesting
