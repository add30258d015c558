#include "nest/search/worker.h"

#include <cassert>

#include "nest/search/legalize.h"
#include "nest/search/sliding_separator.h"
#include "nest/search/turning_separator.h"
#include "nest/starts/first_fit.h"

namespace orbpack::nesting {
namespace {

constexpr int most_tightenings = 3;

std::unique_ptr<Separator> separator_for(const Order& order, const NoFitTables* tables,
                                         Work& work) {
  if (tables != nullptr) return std::make_unique<SlidingSeparator>(order, *tables, work);
  return std::make_unique<TurningSeparator>(order, work);
}

void swap_unlike_parts(Layout& layout, Random& random) {
  constexpr int most_tries = 20;
  for (int tries = 0; tries < most_tries; ++tries) {
    Item& a = layout[random.below(layout.size())];
    Item& b = layout[random.below(layout.size())];
    if (a.kind != b.kind) return std::swap(a.at, b.at);
  }
}

}  // namespace

Worker::Worker(const Order& order, const NoFitTables* tables, const Solution& start, bool loose,
               Check check, const Budget& budget)
    : order_(order),
      tuning_(order.tuning),
      tables_(tables),
      check_(std::move(check)),
      budget_(budget),
      separator_(separator_for(order, tables, work_)),
      best_(start),
      current_(start),
      step_(loose && phase() != Phase::insert ? tuning_.largest_step : 0) {}

void Worker::run(Task& task, Work allowance) {
  const Work start = work_;
  pause_at_ = start + allowance;
  const Phase before = phase();
  is_late_ = budget_.fraction_used() >= tuning_.explore_share;
  if (before == Phase::explore && phase() == Phase::compress) {
    is_trying_ = false;
    legalize_at_ = 0;
    if (!is_rough_) current_ = best_;
  }
  while (has_time()) {
    insert(task.random);
    explore(task.random);
    compress(task.random);
  }
  task.work += work_ - start;
}

/// Adds parts to the best layout, until the order is complete and only its length is left to gain.
void Worker::insert(Random& random) {
  while (has_time() && phase() == Phase::insert) {
    assert(!is_rough_);
    if (!is_trying_) add_parts(random);
    const Outcome outcome = separate(random);
    if (outcome == Outcome::clear) succeed();
    if (outcome == Outcome::stuck) fail();
  }
}

/// Shrinks the layout step by step. An attempt that fails is taken up again from its nearest miss,
/// with a smaller step, or if there is none, with two parts swapped.
void Worker::explore(Random& random) {
  while (has_time() && phase() == Phase::explore) {
    if (try_shorter(random) != Outcome::stuck) continue;
    const bool was_least = step_ <= least_step();
    if (std::optional<Layout> nearest = fail()) {
      if (was_least) swap_unlike_parts(*nearest, random);
      shrink(std::move(*nearest), separator_->top());
      attempt_.resumed = true;
    }
  }
}

/// Shrinks the layout by the least steps, and goes back to it soon after each that fails.
void Worker::compress(Random& random) {
  while (has_time() && phase() == Phase::compress) {
    if (try_shorter(random) == Outcome::stuck) fail();
  }
}

Worker::Outcome Worker::try_shorter(Random& random) {
  if (is_legalizing_due()) {
    legalize_current();
    return Outcome::paused;
  }
  if (!is_trying_) shrink(current_.layout, current_.score.top);
  const Outcome outcome = separate(random);
  if (outcome == Outcome::clear) succeed();
  return outcome;
}

/// Guided local search, for as long as the overlap keeps falling.
Worker::Outcome Worker::separate(Random& random) {
  constexpr double clearly_less = 0.98;
  while (!separator_->is_clear() && attempt_.stale_rounds < patience()) {
    if (!has_time() || is_legalizing_due()) return Outcome::paused;
    separator_->round(random);
    const double energy = separator_->energy();
    ++attempt_.rounds;
    ++attempt_.stale_rounds;
    if (energy < clearly_less * attempt_.least_energy) attempt_.stale_rounds = 0;
    if (energy >= attempt_.least_energy) continue;
    attempt_.least_energy = energy;
    attempt_.nearest = separator_->layout();
  }
  assert(is_consistent());
  return separator_->is_clear() ? Outcome::clear : Outcome::stuck;
}

void Worker::add_parts(Random& random) {
  step_ = std::max(step_, least_step());
  const Layout& layout = best_.layout;
  const std::size_t count = std::max<std::size_t>(1, step_ * layout.size() + 1e-9);
  std::vector<std::uint32_t> kinds = order_.missing(layout);
  if (kinds.empty()) {
    const std::vector<std::uint32_t> fillers = order_.fillers();
    kinds.assign(count, fillers[failures_ % fillers.size()]);
  } else if (failures_ % 2 == 1) {
    random.shuffle(kinds);  // If the largest does not fit, another may.
  }
  kinds.resize(std::min({kinds.size(), count, max_parts - layout.size()}));
  separator_->load(layout, std::max(order_.room.high, best_.score.top), tuning_.count_tolerance);
  for (const std::uint32_t kind : kinds) separator_->insert(kind, random);
  constexpr int giving_way_steps = 30;
  separator_->settle(giving_way_steps);
  begin_attempt();
}

/// Presses a layout that reaches to `top`, to a step shorter than the current one.
void Worker::shrink(Layout layout, double top) {
  step_ = std::max(step_, least_step());
  stretch(std::move(layout), top, std::lerp(current_.score.top, order_.room.low, step_));
}

/// The rough overlap has missed something. The layout is taken up again with more room and care,
/// for as long as it would still be a gain.
void Worker::relieve(Layout layout, double top, int tightenings) {
  current_ = best_;
  step_ = std::min(step_, tuning_.relief);
  const double low = order_.room.low;
  stretch(std::move(layout), top,
          std::min(std::lerp(top, low, -tuning_.relief),
                   std::lerp(best_.score.top, low, least_step())));
  for (int k = 0; k < tightenings; ++k) separator_->tighten();
  attempt_.tightenings = tightenings;
}

void Worker::stretch(Layout layout, double top, double target) {
  const Room& room = order_.room;
  const double by = (target - top) / (top - room.low);
  for (Item& item : layout) item.at += by * (room.along.dot(item.at) - room.low) * room.along;
  separator_->load(std::move(layout), target, tuning_.length_tolerance);
  begin_attempt();
}

void Worker::begin_attempt() {
  separator_->review();
  attempt_ = {};
  attempt_.least_energy = separator_->energy();
  attempt_.nearest = separator_->layout();
  is_trying_ = true;
}

/// The separator is clear. A shorter layout is trusted for now, but more parts must be legalized
/// at once, and so must a layout that has failed that before.
void Worker::succeed() {
  if (phase() != Phase::insert && attempt_.tightenings == 0) {
    current_.layout = separator_->layout();
    current_.score.top = separator_->top();
    is_rough_ = true;
  } else if (const std::optional<Solution> exact = legalized(separator_->layout())) {
    current_ = *exact;
  } else if (may_relieve()) {
    return relieve(separator_->layout(), separator_->top(), attempt_.tightenings + 1);
  } else {
    separator_->tighten();
    if (++attempt_.tightenings <= most_tightenings) return;
    ++failures_;
    step_ /= 2;
    is_trying_ = false;
    return;
  }
  if (!attempt_.resumed && attempt_.rounds < patience())
    step_ = std::min(1.5 * step_, tuning_.largest_step);
  failures_ = 0;
  is_trying_ = false;
}

/// Ends the attempt and returns its nearest miss, unless that is taken up with more room.
std::optional<Layout> Worker::fail() {
  Layout nearest = std::move(attempt_.nearest);
  if (attempt_.tightenings > 0 && may_relieve()) {
    relieve(std::move(nearest), separator_->top(), attempt_.tightenings);
    return std::nullopt;
  }
  failures_ += step_ <= least_step();
  step_ = std::max(step_ / 2, least_step());
  is_trying_ = false;
  return nearest;
}

void Worker::legalize_current() {
  is_rough_ = false;
  const std::optional<Solution> exact = legalized(current_.layout);
  if (!exact) return relieve(current_.layout, current_.score.top, 1);
  // A jammed layout is a poor place to search from: no part of it can move by itself.
  const bool keeps_play = !is_late_ && step_ < tuning_.pressed_step;
  if (keeps_play || exact->score.top >= current_.score.top) return;
  current_ = *exact;
  is_trying_ = false;
}

/// Nothing if the layout cannot be made valid. A better one than any before is kept.
///
/// Among many parts some jam is likely, and must not cost the whole gain. So a few may be left out,
/// and go back in as boxes. That is kept too, but is no layout to shrink.
std::optional<Solution> Worker::legalized(const Layout& layout) {
  const Work before = work_;
  const bool press = phase() != Phase::insert || !order_.holds(best_.score.top);
  const std::size_t spare =
      layout.size() >= tuning_.least_to_spare ? tuning_.spare_share * layout.size() : 0;
  std::optional<Solution> solution;
  if (std::optional<Layout> exact = legalize(order_, layout, press, budget_, work_, spare)) {
    const bool patched = exact->size() < layout.size();
    const double end = order_.room.open_axis && press ? HUGE_VAL : order_.room.high;
    if (patched) exact = first_fit(order_, std::move(*exact), end, budget_, work_);
    solution = {*exact, order_.score(*exact)};
    const bool better = solution->score.beats(best_.score);
    const bool kept = better && check_(solution->layout, work_);
    if (kept) best_ = *solution;
    if (patched ? !kept || phase() != Phase::insert : better && !kept) solution.reset();
  }
  legalize_at_ = work_ + tuning_.search_per_legalizing * (work_ - before);
  return solution;
}

void Worker::conclude(Task& task) {
  const Work start = work_;
  if (is_rough_) legalize_current();
  task.work += work_ - start;
}

void Worker::follow(const Worker& other) {
  best_ = other.best_;
  current_ = other.current_;
  step_ = other.step_;
  failures_ = 0;
  is_rough_ = is_trying_ = false;
}

Worker::Phase Worker::phase() const {
  const bool wants_parts = !order_.missing(best_.layout).empty() ||
                           (!order_.is_fixed() && order_.holds(best_.score.top));
  return wants_parts ? Phase::insert : is_late_ ? Phase::compress : Phase::explore;
}

const char* Worker::phase_name() const {
  return std::array{"insert", "explore", "compress"}[static_cast<int>(phase())];
}

/// Whether the attempt is far enough ahead of the best layout to be given more room.
bool Worker::may_relieve() const {
  return phase() != Phase::insert &&
         separator_->top() < std::lerp(best_.score.top, order_.room.low, 2 * tuning_.relief);
}

double Worker::least_step() const {
  if (phase() == Phase::insert) return 1.0 / std::max<std::size_t>(best_.layout.size(), 1);
  return is_late_ ? tuning_.compress_step : tuning_.explore_step;
}

int Worker::patience() const {
  const double rounds =
      std::max(is_late_ ? 0 : tuning_.long_patience * least_step() / step_, tuning_.short_patience);
  // A round of many parts does more.
  return static_cast<int>(rounds * std::min(1.0, 100.0 / (best_.layout.size() + 1))) + 2;
}

bool Worker::is_consistent() const {
  Work uncounted = 0;
  return separator_->agrees_with(*separator_for(order_, tables_, uncounted));
}

}  // namespace orbpack::nesting
