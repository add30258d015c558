#include "nest/search/climber.h"

#include "nest/search/finish.h"
#include "nest/search/sliding_separator.h"
#include "nest/search/turning_separator.h"
#include "nest/starts/first_fit.h"

namespace orbpack::nesting {
namespace {

constexpr double largest_step = 0.1;
/// The least shortening while it explores, and at the very end. Guided search does best when few
/// pairs overlap, so these are small.
constexpr double exploring_step = 0.005;
constexpr double closing_step = 0.002;
/// In the plane, steps are this share of those.
constexpr double flat_step_share = 0.3;
/// While the steps are this large, the search goes on from each layout as the finish has pressed
/// it.
constexpr double compacting_step = 0.04;
/// After this share of the budget it only squeezes the layout that it has.
constexpr double exploring_share = 0.9;
/// Rounds with no gain before an attempt is given up: at the least step, and at a large one.
constexpr double long_patience = 300;
constexpr double short_patience = 30;
/// The rough overlap that is left to the finish, in cells. A length can give way to it, and in the
/// plane that is soon a noticeable loss. The stock around a count cannot.
constexpr double solid_tolerance = 0.25;
constexpr double flat_tolerance = 0.2;
constexpr double counting_tolerance = 0.06;
/// It searches this many times as long as it takes to finish.
constexpr double search_per_finish = 4;
constexpr int most_tightenings = 3;
/// The share of its length that a layout is given when it cannot be finished.
constexpr double relief = 0.015;
/// From so many parts, the finish may leave out this share.
constexpr std::size_t least_to_spare = 60;
constexpr double spare_share = 0.07;

std::unique_ptr<Separator> separator_for(const Order& order, const Atlas* atlas, Work& work) {
  if (atlas != nullptr) return std::make_unique<SlidingSeparator>(order, *atlas, work);
  return std::make_unique<TurningSeparator>(order, work);
}

}  // namespace

Climber::Climber(const Order& order, const Atlas* atlas, const Layout& start, bool loose,
                 Judge judge, const Budget& budget)
    : order_(order),
      judge_(std::move(judge)),
      budget_(budget),
      separator_(separator_for(order, atlas, work_)),
      valid_{start, {order, start}},
      place_(valid_),
      step_(loose && shortens() ? largest_step : 0) {}

void Climber::follow(const Climber& leader) {
  valid_ = leader.valid_;
  place_ = leader.place_;
  unfinished_ = false;
  step_ = leader.step_;
  failures_ = 0;
  attempt_.reset();
}

bool Climber::shortens() const {
  return order_.missing(valid_.layout).empty() &&
         (order_.is_fixed() || valid_.standing.top > order_.room.high + order_.slack);
}

bool Climber::explores() const { return lateness_ < exploring_share; }

double Climber::least_step() const {
  if (!shortens()) return 1.0 / std::max<std::size_t>(valid_.layout.size(), 1);
  return (explores() ? exploring_step : closing_step) * (order_.flat ? flat_step_share : 1);
}

int Climber::patience() const {
  const double rounds =
      std::max<double>(explores() ? long_patience * least_step() / step_ : 0, short_patience);
  // A round of many parts does more.
  return static_cast<int>(rounds * std::min(1.0, 100.0 / (valid_.layout.size() + 1))) + 2;
}

/// Begins an attempt with a layout that reaches to `top`, pressed or stretched to `target`.
void Climber::stretch(Layout layout, double top, double target) {
  const Room& room = order_.room;
  const double strain = (target - top) / (top - room.low);
  for (Item& item : layout) item.at += strain * (room.along.dot(item.at) - room.low) * room.along;
  separator_->load(std::move(layout), target, order_.flat ? flat_tolerance : solid_tolerance);
  begin_attempt();
}

/// The same, to a step shorter than the place.
void Climber::shorten(Layout layout, double top) {
  stretch(std::move(layout), top, std::lerp(place_.standing.top, order_.room.low, step_));
}

void Climber::grow(Random& random) {
  std::vector<std::uint32_t> kinds = order_.missing(valid_.layout);
  const std::size_t count = std::max<std::size_t>(1, step_ * valid_.layout.size() + 1e-9);
  if (kinds.empty()) {
    const std::vector<std::uint32_t> fillers = order_.fillers();
    kinds.assign(count, fillers[failures_ % fillers.size()]);
  } else if (failures_ % 2 == 1) {
    random.shuffle(kinds);  // If the largest does not fit, another may.
  }
  kinds.resize(std::min({kinds.size(), count, max_parts - valid_.layout.size()}));
  separator_->load(valid_.layout, std::max(order_.room.high, valid_.standing.top),
                   counting_tolerance);
  for (const std::uint32_t kind : kinds) separator_->insert(kind, random);
  constexpr int giving_way_steps = 30;
  separator_->settle(giving_way_steps);
  begin_attempt();
}

void Climber::begin_attempt() {
  separator_->review();
  attempt_ = Attempt{};
}

/// Nothing if the layout cannot be made valid. A better one than any before is kept.
///
/// Among many parts some jam is likely, and must not cost the whole gain. So the finish may leave a
/// few out, which go back in as boxes. That is kept too, but is no place to shorten from.
std::optional<Climber::Place> Climber::finished(const Layout& layout) {
  const Work before = work_;
  const bool press = shortens() || valid_.standing.top > order_.room.high + order_.slack;
  const std::size_t spare = layout.size() >= least_to_spare ? spare_share * layout.size() : 0;
  std::optional<Place> place;
  if (std::optional<Layout> exact = finish(order_, layout, press, budget_, work_, spare)) {
    const bool patched = exact->size() < layout.size();
    const double end = order_.room.open_axis && press ? HUGE_VAL : order_.room.high;
    if (patched) exact = first_fit(order_, std::move(*exact), end, budget_, work_);
    place = {*exact, {order_, *exact}};
    const bool better = place->standing.beats(valid_.standing);
    const bool kept = better && judge_(place->layout, work_);
    if (kept) valid_ = *place;
    if (patched ? !kept || shortens() : better && !kept) place.reset();
  }
  finish_due_ = work_ + search_per_finish * (work_ - before);
  return place;
}

void Climber::finish_place() {
  unfinished_ = false;
  if (const std::optional<Place> exact = finished(place_.layout)) {
    // A jammed layout is a poor place to search from: no part of it can move by itself.
    const bool leaves_slack = explores() && step_ < compacting_step;
    if (leaves_slack || exact->standing.top >= place_.standing.top) return;
    place_ = *exact;
    attempt_.reset();
    return;
  }
  Place missed = std::exchange(place_, valid_);
  retry(std::move(missed.layout), missed.standing.top, 1);
}

/// The rough overlap has missed something. The layout is taken up again with more room and care,
/// for as long as it would still be a gain.
void Climber::retry(Layout layout, double top, int tightenings) {
  place_ = valid_;
  attempt_.reset();
  step_ = std::min(step_, relief);
  const double low = order_.room.low;
  const double target =
      std::min(std::lerp(top, low, -relief), std::lerp(valid_.standing.top, low, least_step()));
  stretch(std::move(layout), top, target);
  for (int k = 0; k < tightenings; ++k) separator_->tighten();
  attempt_->tightenings = tightenings;
}

/// Whether the attempt is far enough ahead of the valid layout to be given more room.
bool Climber::may_yield() const {
  return shortens() &&
         separator_->top() < std::lerp(valid_.standing.top, order_.room.low, 2 * relief);
}

void Climber::succeed() {
  if (shortens() && attempt_->tightenings == 0) {
    place_ = {separator_->layout(), place_.standing};
    place_.standing.top = separator_->top();
    unfinished_ = true;
  } else if (const std::optional<Place> exact = finished(separator_->layout())) {
    place_ = *exact;
  } else if (may_yield()) {
    return retry(separator_->layout(), separator_->top(), attempt_->tightenings + 1);
  } else {
    separator_->tighten();
    if (++attempt_->tightenings <= most_tightenings) return;
    ++failures_;
    step_ /= 2;
    return attempt_.reset();
  }
  if (!attempt_->resumed && attempt_->rounds < patience())
    step_ = std::min(1.5 * step_, largest_step);
  failures_ = 0;
  attempt_.reset();
}

void Climber::fail(Random& random) {
  Layout layout = std::move(attempt_->least_strained);
  if (attempt_->tightenings > 0 && may_yield())
    return retry(std::move(layout), separator_->top(), attempt_->tightenings);
  const bool at_least_step = step_ <= least_step();
  failures_ += at_least_step;
  step_ = std::max(step_ / 2, least_step());
  attempt_.reset();
  if (!shortens() || !explores()) return;

  // What the attempt found is kept. If no more room is to be had, two unlike parts change places.
  constexpr int most_tries = 20;
  for (int tries = 0; at_least_step && tries < most_tries; ++tries) {
    Item& a = layout[random.below(layout.size())];
    Item& b = layout[random.below(layout.size())];
    if (a.kind == b.kind) continue;
    std::swap(a.at, b.at);
    break;
  }
  shorten(std::move(layout), separator_->top());
  attempt_->resumed = true;
}

void Climber::conclude(Task& task) {
  const Work start = work_;
  if (unfinished_) finish_place();
  task.work += work_ - start;
}

void Climber::run(Task& task, Work allowance) {
  const Work start = work_;
  const bool explored = explores();
  lateness_ = budget_.fraction_used();
  if (explored && !explores() && shortens()) {
    attempt_.reset();
    finish_due_ = 0;
    if (!unfinished_) place_ = valid_;
  }
  do {
    if (unfinished_ && work_ >= finish_due_) finish_place();
    if (!attempt_) {
      step_ = std::max(step_, least_step());
      shortens() ? shorten(place_.layout, place_.standing.top) : grow(task.random);
    } else if (!separator_->is_clear()) {
      separator_->round(task.random);
      ++attempt_->rounds;
      attempt_->stale_rounds =
          separator_->energy() < 0.98 * attempt_->least_energy ? 0 : attempt_->stale_rounds + 1;
    }
    if (separator_->energy() < attempt_->least_energy) {
      attempt_->least_energy = separator_->energy();
      attempt_->least_strained = separator_->layout();
    }
    if (separator_->is_clear()) succeed();
    if (attempt_ && attempt_->stale_rounds >= patience()) fail(task.random);
  } while (work_ - start < allowance && !budget_.expired());
  task.work += work_ - start;
}

}  // namespace orbpack::nesting
