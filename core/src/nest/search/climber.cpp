#include "nest/search/climber.h"

#include "nest/search/finish.h"

namespace orbpack::nesting {
namespace {

constexpr double largest_step = 0.1;
/// The least shortening while it explores, and at the very end.
constexpr double exploring_step = 0.004;
constexpr double closing_step = 0.001;
/// After this share of the budget it only squeezes the layout that it has.
constexpr double exploring_share = 0.85;
/// Rounds with no gain before an attempt is given up: at the least step, and at a large one.
constexpr int long_patience = 300;
constexpr int short_patience = 30;
/// It searches this many times as long as it takes to finish.
constexpr double search_per_finish = 4;
constexpr int most_thickenings = 2;

}  // namespace

void Climber::start_from(const Layout& layout) {
  valid_ = place_ = {layout, {order_, layout}};
  unfinished_ = attempting_ = false;
}

void Climber::follow(const Climber& leader) {
  place_ = leader.place_;
  valid_ = leader.valid_;
  step_ = leader.step_;
  failures_ = 0;
  unfinished_ = attempting_ = false;
}

bool Climber::shortens() const {
  return order_.missing(place_.layout).empty() &&
         (order_.is_fixed() || place_.standing.top > order_.room.high + order_.slack);
}

double Climber::least_step() const {
  if (!shortens()) return 1.0 / std::max<std::size_t>(place_.layout.size(), 1);
  return lateness_ < exploring_share ? exploring_step : closing_step;
}

int Climber::patience() const {
  const double most = lateness_ < exploring_share ? long_patience : short_patience;
  const double rounds = std::max<double>(most * least_step() / step_, short_patience);
  // A round of many parts does more.
  return static_cast<int>(rounds * std::min(1.0, 100.0 / (place_.layout.size() + 1))) + 2;
}

void Climber::begin(Random& random) {
  step_ = std::max(step_, least_step());
  shortens() ? shorten(place_.layout, place_.standing.top) : grow(random);
  separator_.settle(30);
  watch_attempt();
}

/// Presses or stretches a layout that reaches to `top`, so that it is a step shorter than the
/// place.
void Climber::shorten(Layout layout, double top) {
  const Room& room = order_.room;
  const double target = std::lerp(place_.standing.top, room.low, step_);
  const double strain = (target - top) / (top - room.low);
  for (Item& item : layout) item.at += strain * (room.along.dot(item.at) - room.low) * room.along;
  separator_.load(std::move(layout), target);
}

void Climber::grow(Random& random) {
  std::vector<std::uint32_t> kinds = order_.missing(place_.layout);
  const std::size_t count = std::max<std::size_t>(1, step_ * place_.layout.size() + 1e-9);
  if (kinds.empty()) {
    const std::vector<std::uint32_t> fillers = order_.fillers();
    kinds.assign(count, fillers[failures_ % fillers.size()]);
  } else if (failures_ % 2 == 1) {
    random.shuffle(kinds);  // If the largest does not fit, another may.
  }
  kinds.resize(std::min({kinds.size(), count, max_parts - place_.layout.size()}));
  separator_.load(place_.layout, std::max(order_.room.high, place_.standing.top));
  for (const std::uint32_t kind : kinds) separator_.insert(kind, random);
}

bool Climber::make_exact(const Layout& layout, bool press, const Budget& budget) {
  const Work before = work_;
  std::optional<Layout> exact = finish(order_, layout, press, budget, work_);
  const bool valid = exact && judge_(*exact, work_);
  finish_due_ = work_ + search_per_finish * (work_ - before);
  if (!valid) return false;
  valid_ = {*exact, {order_, *exact}};
  if (!found_ || valid_.standing.beats(found_->standing)) found_ = valid_;
  return true;
}

void Climber::finish_place(const Budget& budget) {
  unfinished_ = false;
  if (make_exact(place_.layout, true, budget)) {
    if (valid_.standing.top < place_.standing.top) start_from(Layout(valid_.layout));
  } else {
    // The rough overlap has missed something. It is taken up again with a little more room.
    separator_.load(
        place_.layout,
        place_.standing.top + 2 * exploring_step * (place_.standing.top - order_.room.low));
    start_from(Layout(valid_.layout));
    watch_attempt();
    separator_.thicken();
    thickenings_ = 1;
  }
}

void Climber::watch_attempt() {
  attempting_ = true;
  rounds_ = stale_rounds_ = thickenings_ = 0;
  least_energy_ = HUGE_VAL;
}

void Climber::succeed(const Budget& budget) {
  const Layout& layout = separator_.layout();
  if (shortens() && thickenings_ == 0) {
    place_ = {layout, {order_, layout}};
    place_.standing.top = separator_.top();
    unfinished_ = true;
  } else if (make_exact(layout, shortens() || separator_.top() > order_.room.high + order_.slack,
                        budget)) {
    place_ = valid_;
    unfinished_ = false;
  } else {
    separator_.thicken();
    attempting_ = ++thickenings_ <= most_thickenings;
    failures_ += !attempting_;
    return;
  }
  if (rounds_ < 1 * patience()) step_ = std::min(1.5 * step_, largest_step);
  failures_ = 0;
  attempting_ = false;
}

void Climber::fail(Random& random) {
  attempting_ = false;
  const bool at_least_step = step_ <= least_step();
  step_ = std::max(step_ / 2, least_step());
  failures_ += at_least_step;
  if (!shortens() || lateness_ >= exploring_share) return;
  // What the attempt found is kept. If more room is not to be had, two unlike parts change places.
  Layout layout = least_strained_;
  for (int tries = 0; at_least_step && tries < 20 * 1; ++tries) {
    Item& a = layout[random.below(layout.size())];
    Item& b = layout[random.below(layout.size())];
    if (a.kind == b.kind) continue;
    std::swap(a.at, b.at);
    break;
  }
  shorten(std::move(layout), separator_.top());
  separator_.settle(10);
  watch_attempt();
  rounds_ = 1 * long_patience;
}

std::optional<Layout> Climber::run(Task& task, Work allowance, const Budget& budget) {
  const Work start = work_;
  lateness_ = budget.fraction_used();
  do {
    if (unfinished_ && work_ >= finish_due_) finish_place(budget);
    if (!attempting_) {
      begin(task.random);
    } else {
      separator_.round(task.random);
      ++rounds_;
      stale_rounds_ = separator_.energy() < 0.98 * least_energy_ ? 0 : stale_rounds_ + 1;
    }
    if (separator_.energy() < least_energy_) {
      least_energy_ = separator_.energy();
      least_strained_ = separator_.layout();
    }
    if (separator_.is_clear()) succeed(budget);
    if (attempting_ && stale_rounds_ >= patience()) fail(task.random);
  } while (work_ - start < allowance && !budget.expired());
  task.work += work_ - start;
  std::optional<Place> found = std::exchange(found_, std::nullopt);
  return found ? std::optional(std::move(found->layout)) : std::nullopt;
}

}  // namespace orbpack::nesting
