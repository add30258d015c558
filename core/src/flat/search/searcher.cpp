#include "flat/search/searcher.h"

#include <algorithm>

namespace orbpack::flat {
namespace {

/// A round gains if it leaves less than this share of the least cost.
constexpr double real_gain = 0.98;
constexpr double step_growth = 1.5;
constexpr double fresh_chance = 0.3;
constexpr Work per_copied_item = 8;

/// Along the bin's length, in the orientation that is shortest.
double shortest(const Kind& kind, const Bin& bin) {
  double least = HUGE_VAL;
  for (const Orientation& each : kind.orientations) {
    if (bin.takes(each.box)) least = std::min(least, each.box.sizes()[bin.axis]);
  }
  return least;
}

/// The least length of the last sheet that some part needs, or that all do if it is the only one.
double least_length(const Order& order, const Layout& layout) {
  std::vector<double> lengths;
  for (const Kind& kind : order.kinds) {
    if (kind.quantity) lengths.push_back(shortest(kind, order.last_bin(layout)));
  }
  if (layout.bins.size() > 1) return std::ranges::min(lengths);
  std::erase(lengths, HUGE_VAL);
  return lengths.empty() ? 0 : std::ranges::max(lengths);
}

/// Two unlike parts change places.
void shake(Layout& layout, Random& random) {
  constexpr int most_tries = 20;
  for (int k = 0; k < most_tries; ++k) {
    Item& a = layout.items[random.below(layout.items.size())];
    Item& b = layout.items[random.below(layout.items.size())];
    if (a.kind != b.kind && a.sheet == b.sheet) return std::swap(a.at, b.at);
  }
}

}  // namespace

bool is_at_bound(const Order& order, const Layout& layout, bool adds) {
  if (layout.bins.empty()) return true;
  const Bin& last = order.last_bin(layout);
  const double noise = 1e-6 * order.size * order.size;
  if (adds) {
    const double spare = order.spare_area(layout, last.high()) + noise;
    return std::ranges::none_of(order.demands(layout, true), [&](const Demand& demand) {
      return order.claim(order.kinds[demand.kind]) <= spare;
    });
  }
  const double top = order.top(layout);
  return order.spare_area(layout, top) <= noise ||
         (layout.bins.size() == 1 && top <= last.low() + least_length(order, layout) + order.slack);
}

Searcher::Searcher(const Shapes& shapes, const Tuning& tuning, const Phase& phase, Layout start)
    : shapes_(shapes),
      order_(shapes.order()),
      tuning_(tuning),
      phase_(phase),
      best_(std::move(start)),
      step_(phase.first_step) {}

void Searcher::follow(const Searcher& leader) {
  best_ = leader.best_;
  step_ = leader.step_;
  failures_ = 0;
  separator_.reset();
}

double Searcher::least_step() const {
  if (phase_.adds) return 1.0 / (best_.items.size() + 1);
  // All that many sheets gain must pass through the last.
  return phase_.least_step * std::min(1.0, 2.0 / best_.bins.size());
}

int Searcher::patience() const {
  const double rounds = std::max<double>(
      phase_.explores ? tuning_.long_patience * least_step() / step_ : 0, tuning_.short_patience);
  // A round of many parts does more.
  return static_cast<int>(rounds * std::min(1.0, 100.0 / (best_.items.size() + 1))) + 5;
}

/// The layout, pressed to a step shorter than the best. It loses its last sheet if too little of
/// that is left.
Attempt Searcher::shorter(Layout layout) const {
  const Bin& last = order_.last_bin(best_);
  const double from = order_.top(best_);
  const double least = last.low() + least_length(order_, best_);
  const double top = from - step_ * order_.length(best_, from);
  if (top < least && best_.bins.size() > 1) {
    layout.bins.resize(best_.bins.size() - 1);
    const double end = order_.last_bin(layout).high();
    return {std::move(layout), end};
  }
  Attempt attempt{std::move(layout), std::max(top, least)};
  const double strain = (attempt.top - last.low()) / (order_.top(attempt.layout) - last.low());
  for (Item& item : attempt.layout.items) {
    if (item.sheet + 1 < best_.bins.size()) continue;
    item.at[last.axis] = std::lerp(last.low(), item.at[last.axis], std::min(strain, 1.0));
  }
  return attempt;
}

/// The best layout, with more of what it lacks. If the largest does not fit, another may.
Attempt Searcher::fuller(Random& random) const {
  std::vector<Demand> demands = order_.demands(best_, false);
  if (demands.empty()) demands = order_.demands(best_, true);
  const Demand& demand = failures_ == 0 ? demands[0] : random.pick(demands);
  const std::size_t count = std::max(1.0, step_ * best_.items.size());
  return {
      best_, order_.last_bin(best_).high(),
      std::vector(std::min({count, demand.count, max_parts - best_.items.size()}), demand.kind)};
}

void Searcher::begin(Attempt attempt, Random& random) {
  separator_.emplace(shapes_, tuning_, std::move(attempt), phase_.skin * order_.size, phase_.tilts,
                     random, work_);
  least_cost_ = HUGE_VAL;
  rounds_ = stale_rounds_ = 0;
}

void Searcher::succeed() {
  best_ = phase_.adds ? separator_->layout() : trimmed(separator_->layout());
  if (rounds_ < patience() && failures_ == 0)
    step_ = std::min(step_growth * step_, phase_.first_step);
  failures_ = 0;
  separator_.reset();
}

void Searcher::fail(Random& random) {
  const bool was_least = step_ <= least_step();
  // More parts are now and then tried anew, since another kind or place may do.
  const bool resumes = was_least && phase_.explores && separator_->is_possible() &&
                       nearest_.bins == best_.bins && !(phase_.adds && random.chance(fresh_chance));
  failures_ += was_least ? 1 : 0;
  step_ = std::max(step_ / 2, least_step());
  separator_.reset();
  if (!resumes) return;
  shake(nearest_, random);
  begin(phase_.adds ? Attempt{std::move(nearest_), order_.last_bin(best_).high()}
                    : shorter(std::move(nearest_)),
        random);
}

Work Searcher::run(Work allowance, Random& random, const Budget& budget) {
  work_ = 0;
  while (work_ < allowance && !budget.expired()) {
    if (!separator_) {
      if (is_at_bound(order_, best_, phase_.adds)) break;
      step_ = std::max(step_, least_step());
      begin(phase_.adds ? fuller(random) : shorter(best_), random);
    } else if (!separator_->is_possible() || stale_rounds_ >= patience()) {
      fail(random);
    } else if (separator_->is_clear()) {
      succeed();
    } else {
      separator_->round(random);
      ++rounds_;
      const double cost = separator_->cost();
      stale_rounds_ = cost < real_gain * least_cost_ ? 0 : stale_rounds_ + 1;
      if (cost >= least_cost_) continue;
      least_cost_ = cost;
      nearest_ = separator_->layout();
      work_ += per_copied_item * nearest_.items.size();
    }
  }
  return work_;
}

}  // namespace orbpack::flat
