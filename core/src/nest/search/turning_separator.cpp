#include "nest/search/turning_separator.h"

#include <tbb/parallel_for.h>

namespace orbpack::nesting {
namespace {

/// The work of finding a part's neighbors among so many.
constexpr Work query_work(std::size_t parts) { return 100 + 0.7 * parts; }

}  // namespace

void TurningSeparator::rebuild() {
  sides_ = order_.room.sides(top_);
  neighbors_.reset(items_);
}

double TurningSeparator::weigh(std::span<Wrench> wrenches) {
  const std::size_t count = items_.size();
  const Sampling sampling{&CollisionModel::fine, skin_, !wrenches.empty()};
  for (std::size_t k = 0; k < count; ++k) neighbors_.update(k, items_[k]);
  std::vector<Work> works(count);
  const auto measure_one = [&](std::size_t k) {
    Work work = query_work(k);
    collisions_[k].clear();
    const auto keep = [&](std::uint32_t other, const Penetration& penetration) {
      if (penetration.samples > 0)
        collisions_[k].push_back({other, penetration, weights_.of(k, other)});
      return true;
    };
    keep(walls(), wall_penetration(order_, sides_, items_[k], sampling, work));
    neighbors_.for_each_near(items_[k], skin_, k, [&](std::uint32_t other) {
      return keep(other, pair_penetration(order_, items_[k], items_[other], sampling, work));
    });
    works[k] = work;
  };
  if (is_crowd()) tbb::parallel_for(std::size_t{0}, count, measure_one);
  for (std::size_t k = 0; !is_crowd() && k < count; ++k) measure_one(k);

  sum_up();
  double weighted = 0;
  for (std::uint32_t k = 0; k < count; ++k) {
    work_ += works[k];
    for (const auto& [other, penetration, weight] : collisions_[k]) {
      weighted += weight * penetration.energy;
      if (wrenches.empty()) continue;
      wrenches[k].add(penetration.wrench, weight);
      if (other != walls())
        wrenches[other].add(penetration.wrench.opposite(items_[other].at - items_[k].at), weight);
    }
  }
  return weighted;
}

void TurningSeparator::settle(int steps) {
  std::vector<double> stiffness(items_.size() + 1, 10);
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    for (const Collision& collision : collisions_[k]) {
      for (const std::uint32_t each : {k, collision.other})
        stiffness[each] += weights_.of(k, collision.other) * collision.penetration.samples;
    }
  }
  descent_.start(items_, stiffness, [&](Descent::Trial& trial) { return weigh(trial.wrenches); });
  for (int step = 0; step < steps && !is_clear(); ++step) {
    if (descent_.step(0.3 * least_size_)) continue;
    descent_.finish();
    measure();
    return;
  }
}

void TurningSeparator::review() {
  if (is_crowd()) return settle(tuning_.crowd_steps);
  measure();
}

/// The weighted overlap of an item in place of that number's. It stops counting at `enough`.
Penetration TurningSeparator::cost_of(const Item& item, std::uint32_t number,
                                      const Sampling& sampling, double enough) {
  Penetration total;
  const auto add = [&](std::uint32_t other, const Penetration& penetration) {
    if (penetration.samples == 0) return true;
    const double weight = weights_.of(number, other);
    const double root =
        std::sqrt(1 + penetration.energy / (tuning_.knee * least_cell_ * least_cell_));
    total.energy += weight * 2 * penetration.energy / (1 + root);
    total.samples += static_cast<int>(std::min(weight, 1e5) * penetration.samples / root);
    total.wrench.add(penetration.wrench, weight / root);
    return total.energy < enough;
  };
  work_ += query_work(items_.size());
  if (!add(walls(), wall_penetration(order_, sides_, item, sampling, work_))) return total;
  neighbors_.for_each_near(item, skin_, items_.size(), [&](std::uint32_t other) {
    return other == number ||
           add(other, pair_penetration(order_, item, items_[other], sampling, work_));
  });
  return total;
}

Item TurningSeparator::anywhere(const Item& now, Random& random) const {
  const Part& part = order_.parts[now.kind];
  const Room& room = order_.room;
  const bool square = random.chance(tuning_.square_share);
  Item item{now.kind,
            square ? random.pick(part.rotations.orientations()) : part.rotations.any(random),
            now.at};
  // Some parts do best in the very way that another of their kind lies.
  if (const Item& other = random.pick(items_); other.kind == now.kind)
    item.rotation = other.rotation;

  Bounds range = reach();
  const Vec3 half = (item.rotation.cwiseAbs() * part.half).cwiseMin(part.radius);
  const Vec3 inset = ((square ? 1 : 0.75) * half).cwiseMin(range.sizes() / 2);
  range = {range.min() + inset, range.max() - inset};
  if (random.chance(tuning_.nearby_share)) {
    item.at += part.radius * random.in_cube();
  } else {
    const Bounds wider(range.min() - tuning_.turning_overshoot * half,
                       range.max() + tuning_.turning_overshoot * half);
    const auto is_outside = [&] {
      return room.along.dot(item.at) > top_ ||
             (room.wall && room.wall->field.distance(item.at) < 0);
    };
    constexpr int most_tries = 50;
    int tries = 0;
    do {
      item.at = random.in(wider).cwiseMax(range.min()).cwiseMin(range.max());
    } while (is_outside() && ++tries < most_tries);
  }
  item.at = item.at.cwiseMax(range.min()).cwiseMin(range.max());
  return item;
}

TurningSeparator::Choice TurningSeparator::settled(Item item, std::uint32_t number,
                                                   Cloud CollisionModel::*cloud, int steps) {
  const Sampling sampling{cloud, skin_, true};
  const Penetration first = cost_of(item, number, sampling, HUGE_VAL);
  const double stiffness = 2 + first.samples;
  bool known = true;
  descent_.start({&item, 1}, {&stiffness, 1}, [&](Descent::Trial& trial) {
    const Penetration penetration =
        std::exchange(known, false) ? first : cost_of(item, number, sampling, HUGE_VAL);
    trial.wrenches[0] = penetration.wrench;
    work_ += 300;
    return penetration.energy;
  });
  for (int step = 0; step < steps; ++step) {
    const double before = descent_.value();
    if (!descent_.step(0.5 * order_.parts[item.kind].size)) break;
    if (step > 0 && descent_.value() > tuning_.turning_stall * before) break;
  }
  descent_.finish();
  return {item, descent_.value()};
}

void TurningSeparator::relocate(std::uint32_t number, Random& random) {
  std::array best = best_samples(
      Choice{items_[number], HUGE_VAL}, [&] { return anywhere(items_[number], random); },
      [&](const Item& item, double enough) {
        return cost_of(item, number, {&CollisionModel::coarse, skin_, false}, enough).energy;
      });
  for (Choice& choice : best)
    choice = settled(choice.place, number, &CollisionModel::coarse, tuning_.coarse_steps);
  const Choice there = settled(std::ranges::min(best, {}, &Choice::cost).place, number,
                               &CollisionModel::fine, tuning_.fine_steps);
  const Choice here = settled(items_[number], number, &CollisionModel::fine, tuning_.fine_steps);
  items_[number] = (there.cost < here.cost ? there : here).place;
  neighbors_.update(number, items_[number]);
}

}  // namespace orbpack::nesting
