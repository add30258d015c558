#include "flat/boxes/rebuilder.h"

#include <algorithm>

namespace orbpack::flat {
namespace {

/// Of the length.
constexpr double least_gain = 1e-6;
constexpr std::size_t steps_in_a_failure = 2000;
/// Of the parts that were left out, a step tries no more.
constexpr std::size_t most_retried = 12;

// Nanoseconds.
constexpr Work per_step = 900;
constexpr Work per_box = 5;
constexpr Work per_place = 4;

}  // namespace

Rebuilder::Rebuilder(const Order& order, const Tuning& tuning, Layout start)
    : order_(order), tuning_(tuning), best_(std::move(start)) {
  for (std::uint32_t kind = 0; kind < order.kinds.size(); ++kind) {
    orientations_.push_back(box_orientations(order, kind));
    prices_.push_back(order.kinds[kind].orientations[0].box.volume());
  }
  for (int k = 0; k < tuning.most_ruins; ++k) {
    drafts_.push_back({0, {}, {least_side(order), order.slack, work_}});
  }
  ask_for_less();
}

void Rebuilder::follow(const Rebuilder& leader) {
  best_ = leader.best_;
  ask_for_less();
}

std::size_t Rebuilder::failures() const { return stale_steps_ / steps_in_a_failure; }

Bounds2 Rebuilder::window(std::uint32_t sheet) const {
  return order_.window(best_.bins, sheet, top_);
}

/// Takes up the best layout, less the parts that reach farthest and those that are no boxes in it.
void Rebuilder::ask_for_less() {
  const double top = order_.top(best_);
  top_ = top - least_gain * order_.length(best_, top) - 2 * order_.slack;
  sheets_.assign(best_.bins.size(), {});
  left_out_.clear();
  stale_steps_ = 0;
  for (const Item& item : best_.items) {
    const std::vector<Orientation>& own = orientations_[item.kind];
    const auto orientation = std::ranges::find(own, item.orientation.turn, &Orientation::turn);
    const Bounds2 claim = grown(item.box(), order_.gap - order_.slack);
    const auto is_in_the_way = [&](const Box& other) { return other.bounds.intersects(claim); };
    const auto is_on_it = [&](const Shape& obstacle) {
      return grown(obstacle.box(), order_.margin - order_.slack).intersects(item.box());
    };
    if (orientation == own.end() || !grown(window(item.sheet), order_.slack).contains(item.box()) ||
        std::ranges::any_of(sheets_[item.sheet], is_in_the_way) ||
        std::ranges::any_of(order_.bins[best_.bins[item.sheet]].obstacles, is_on_it)) {
      left_out_.push_back(item.kind);
    } else {
      sheets_[item.sheet].push_back(
          {item.box(), item.kind, static_cast<std::uint32_t>(orientation - own.begin())});
    }
    work_ += per_box * sheets_[item.sheet].size() / 4;
  }
}

/// Takes out the boxes nearest to some point, and frees the room around them.
void Rebuilder::ruin(Random& random) {
  const std::uint32_t sheet = random.below(sheets_.size());
  const auto used = std::span(drafts_).first(drafts_used_);
  const auto known = std::ranges::find(used, sheet, &Draft::sheet);
  Draft& draft = known != used.end() ? *known : drafts_[drafts_used_++];
  if (known == used.end()) {
    draft.sheet = sheet;
    draft.boxes = sheets_[sheet];
    draft.free.clear();
  }
  const Bounds2 whole = window(sheet);
  const Vec2 x = whole.min() + whole.sizes().cwiseProduct(Vec2{random.uniform(), random.uniform()});
  Bounds2 around(x);
  for (std::size_t left = 1 + random.below(tuning_.ruin_size); left > 0 && !draft.boxes.empty();
       --left) {
    const auto nearest = std::ranges::min_element(
        draft.boxes, {}, [&](const Box& box) { return box.bounds.squaredExteriorDistance(x); });
    around.extend(nearest->bounds);
    loose_.push_back(nearest->kind);
    *nearest = draft.boxes.back();
    draft.boxes.pop_back();
    work_ += per_box * draft.boxes.size();
  }
  draft.free.add(grown(around, order_.size).intersection(whole));
}

/// Into the free rectangle that it fits most tightly, but now and then it overlooks one.
bool Rebuilder::put_back(std::uint32_t kind, Random& random) {
  Draft* home = nullptr;
  Box best{};
  double least = HUGE_VAL;
  for (Draft& draft : std::span(drafts_).first(drafts_used_)) {
    for (std::uint32_t k = 0; k < orientations_[kind].size(); ++k) {
      const Vec2 sizes = orientations_[kind][k].box.sizes();
      work_ += per_place * (draft.free.all().size() + 2);
      for (const Bounds2& room : draft.free.all()) {
        const Vec2 spare = room.sizes() - sizes;
        const double waste = spare.minCoeff() + tuning_.long_side * spare.maxCoeff();
        if (spare.minCoeff() < -order_.slack || waste >= least) continue;
        least = random.chance(tuning_.blink) ? std::numeric_limits<double>::max() : waste;
        home = &draft;
        best = {{room.min(), room.min() + sizes}, kind, k};
      }
    }
  }
  if (home == nullptr) return false;
  home->boxes.push_back(best);
  home->free.take(grown(best.bounds, order_.gap));
  return true;
}

double Rebuilder::price_of(std::span<const std::uint32_t> kinds) const {
  double total = 0;
  for (const std::uint32_t kind : kinds) total += prices_[kind];
  return total;
}

void Rebuilder::step(Random& random) {
  work_ += per_step;
  random.shuffle(left_out_);
  const std::size_t kept_out = left_out_.size() - std::min(left_out_.size(), most_retried);
  loose_.assign(left_out_.begin() + static_cast<std::ptrdiff_t>(kept_out), left_out_.end());
  double allowed = price_of(loose_) -
                   tuning_.temperature * order_.size * order_.size * std::log(1 - random.uniform());
  drafts_used_ = 0;
  for (std::size_t k = random.below(drafts_.size()); k < drafts_.size(); ++k) ruin(random);
  for (Draft& draft : std::span(drafts_).first(drafts_used_)) {
    for (const Box& box : draft.boxes) draft.free.take(grown(box.bounds, order_.gap));
    for (const Shape& obstacle : order_.bins[best_.bins[draft.sheet]].obstacles) {
      draft.free.take(grown(obstacle.box(), order_.margin));
    }
  }

  std::vector<std::pair<double, std::uint32_t>> turns;
  for (const std::uint32_t kind : loose_) {
    turns.emplace_back(-prices_[kind] * random.uniform(1, 1 + tuning_.disorder), kind);
  }
  std::ranges::sort(turns);
  loose_.clear();
  for (auto turn = turns.begin(); turn != turns.end() && allowed >= 0; ++turn) {
    if (put_back(turn->second, random)) continue;
    loose_.push_back(turn->second);
    allowed -= prices_[turn->second];
  }
  if (allowed >= 0) {
    for (Draft& draft : std::span(drafts_).first(drafts_used_))
      sheets_[draft.sheet].swap(draft.boxes);
    left_out_.resize(kept_out);
    left_out_.insert(left_out_.end(), loose_.begin(), loose_.end());
  }
  for (const std::uint32_t kind : left_out_) {
    prices_[kind] +=
        tuning_.price_growth * order_.kinds[kind].outline_area / (order_.count * order_.count);
  }
}

Layout Rebuilder::layout() const {
  Layout layout{best_.bins, {}};
  for (std::uint32_t sheet = 0; sheet < sheets_.size(); ++sheet) {
    for (const auto& [bounds, kind, number] : sheets_[sheet]) {
      const Orientation& orientation = orientations_[kind][number];
      layout.items.push_back({kind, sheet, orientation, bounds.min() - orientation.box.min()});
    }
  }
  return trimmed(std::move(layout));
}

Work Rebuilder::run(Work allowance, Random& random, const Budget& budget) {
  work_ = 0;
  while (work_ < allowance && (++stale_steps_ % 64 != 0 || !budget.expired())) {
    step(random);
    if (!left_out_.empty()) continue;
    best_ = layout();
    ask_for_less();
  }
  return work_;
}

}  // namespace orbpack::flat
