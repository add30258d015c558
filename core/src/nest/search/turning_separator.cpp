#include "nest/search/turning_separator.h"

#include <tbb/parallel_for.h>

namespace orbpack::nesting {
namespace {

/// Beyond this energy, in squared cells, a pair's overlap counts by its root when a part chooses
/// its place. It then prefers one deep overlap, which the other part can end, to many shallow ones.
constexpr double knee = 0.03;
constexpr int places_tried = 50;
constexpr std::size_t places_settled = 3;
/// Steps of one part's descent, with its coarse cloud and with its fine one.
constexpr int coarse_steps = 8;
constexpr int fine_steps = 16;
/// A descent ends at a step that leaves more than this of the overlap.
constexpr double stalled = 0.99;
// Of the places tried: those in a stance, and those near where the part is.
constexpr double square_share = 0.5;
constexpr double nearby_share = 0.3;
/// Places are drawn from this share of the part beyond the room, and then pushed against its side.
constexpr double hugging = 0.3;
constexpr int crowd_steps = 12;

}  // namespace

void TurningSeparator::take_up() {
  sides_ = order_.room.sides(top_, order_.flat);
  neighbors_.update(items_);
}

double TurningSeparator::weigh(std::span<Wrench> wrenches) {
  const std::size_t count = items_.size();
  const Gauge gauge{&Figure::fine, skin_, !wrenches.empty()};
  neighbors_.update(items_);
  touches_.resize(count);
  std::vector<Work> works(count);
  const auto measure_one = [&](std::size_t k) {
    Work work = 100 + 0.7 * k;
    touches_[k].clear();
    const auto keep = [&](std::uint32_t other, const Strain& strain) {
      if (strain.samples > 0) touches_[k].push_back({other, strain, weights_.of(k, other)});
      return true;
    };
    keep(walls(), strain_on_walls(order_, sides_, items_[k], gauge, work));
    neighbors_.for_each_near(items_[k], skin_, k, [&](std::uint32_t other) {
      return keep(other, strain_between(order_, items_[k], items_[other], gauge, work));
    });
    works[k] = work;
  };
  if (is_crowd()) tbb::parallel_for(std::size_t{0}, count, measure_one);
  for (std::size_t k = 0; !is_crowd() && k < count; ++k) measure_one(k);

  sum_up();
  double weighted = 0;
  for (std::uint32_t k = 0; k < count; ++k) {
    work_ += works[k];
    for (const auto& [other, strain, weight] : touches_[k]) {
      weighted += weight * strain.energy;
      if (wrenches.empty()) continue;
      wrenches[k].add(strain.wrench, weight);
      if (other != walls())
        wrenches[other].add(strain.wrench.opposite(items_[other].at - items_[k].at), weight);
    }
  }
  return weighted;
}

void TurningSeparator::settle(int steps) {
  std::vector<double> stiffness(items_.size() + 1, 10);
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    for (const Touch& touch : touches_[k]) {
      for (const std::uint32_t each : {k, touch.other})
        stiffness[each] += weights_.of(k, touch.other) * touch.strain.samples;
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
  if (is_crowd()) return settle(crowd_steps);
  measure();
}

/// The weighted overlap of an item in place of that number's. It stops counting at `enough`.
Strain TurningSeparator::load_of(const Item& item, std::uint32_t number, const Gauge& gauge,
                                 double enough) {
  Strain total;
  const auto add = [&](std::uint32_t other, const Strain& strain) {
    if (strain.samples == 0) return true;
    const double weight = weights_.of(number, other);
    const double root = std::sqrt(1 + strain.energy / (knee * least_cell_ * least_cell_));
    total.energy += weight * 2 * strain.energy / (1 + root);
    total.samples += static_cast<int>(std::min(weight, 1e5) * strain.samples / root);
    total.wrench.add(strain.wrench, weight / root);
    return total.energy < enough;
  };
  work_ += 100 + 0.7 * items_.size();
  if (!add(walls(), strain_on_walls(order_, sides_, item, gauge, work_))) return total;
  neighbors_.for_each_near(item, skin_, items_.size(), [&](std::uint32_t other) {
    return other == number || add(other, strain_between(order_, item, items_[other], gauge, work_));
  });
  return total;
}

Item TurningSeparator::anywhere(const Item& now, Random& random) const {
  const Kind& kind = order_.kinds[now.kind];
  const Room& room = order_.room;
  const bool square = random.chance(square_share);
  Item item{now.kind, square ? random.pick(kind.turning.stances()) : kind.turning.any(random),
            now.at};
  // Some parts do best in the very way that another of their kind lies.
  if (const Item& other = random.pick(items_); other.kind == now.kind) item.turn = other.turn;

  Bounds range = reach();
  const Vec3 half = (item.turn.cwiseAbs() * kind.half).cwiseMin(kind.radius);
  const Vec3 inset = ((square ? 1 : 0.75) * half).cwiseMin(range.sizes() / 2);
  range = {range.min() + inset, range.max() - inset};
  if (random.chance(nearby_share)) {
    item.at += kind.radius * random.in_cube();
  } else {
    const Bounds wider(range.min() - hugging * half, range.max() + hugging * half);
    const auto is_outside = [&] {
      return room.along.dot(item.at) > top_ ||
             (room.figure && room.figure->field.distance(item.at) < 0);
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
                                                   Cloud Figure::*cloud, int steps) {
  const Gauge gauge{cloud, skin_, true};
  const Strain first = load_of(item, number, gauge, HUGE_VAL);
  const double stiffness = 2 + first.samples;
  bool known = true;
  descent_.start({&item, 1}, {&stiffness, 1}, [&](Descent::Trial& trial) {
    const Strain strain =
        std::exchange(known, false) ? first : load_of(item, number, gauge, HUGE_VAL);
    trial.wrenches[0] = strain.wrench;
    work_ += 300;
    return strain.energy;
  });
  for (int step = 0; step < steps; ++step) {
    const double before = descent_.value();
    if (!descent_.step(0.5 * order_.kinds[item.kind].size)) break;
    if (step > 0 && descent_.value() > stalled * before) break;
  }
  descent_.finish();
  return {item, descent_.value()};
}

void TurningSeparator::relocate(std::uint32_t number, Random& random) {
  std::vector<Choice> best(places_settled, {items_[number], HUGE_VAL});
  for (int place = 0; place < places_tried; ++place) {
    const Item item = anywhere(items_[number], random);
    const double load =
        load_of(item, number, {&Figure::coarse, skin_, false}, best.back().load).energy;
    if (load >= best.back().load) continue;
    best.back() = {item, load};
    std::ranges::sort(best, {}, &Choice::load);
  }
  for (Choice& choice : best) choice = settled(choice.item, number, &Figure::coarse, coarse_steps);
  const Choice there =
      settled(std::ranges::min(best, {}, &Choice::load).item, number, &Figure::fine, fine_steps);
  const Choice here = settled(items_[number], number, &Figure::fine, fine_steps);
  items_[number] = (there.load < here.load ? there : here).item;
  neighbors_.update(number, items_[number]);
}

}  // namespace orbpack::nesting
