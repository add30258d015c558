#include "pack/annealing/annealer.h"

#include "pack/soft/moves.h"
#include "relax/newton_polish.h"
#include "relax/one_ball.h"

namespace orbpack {
namespace {

// Pressures. The score at the gauging one is within about 0.03% of the hard balls' radius.
constexpr double untangling = 0.25;
constexpr double gauging = 0.04;
constexpr double release_step = 4;
constexpr double released = 1e-7;
// Out of budget, balls are measured at this pressure or the next below.
constexpr double hasty = 0.001;
// Measuring soft balls loses about this share of the pitch, times the pressure.
constexpr double measuring_loss = 0.15;

// A few balls that were added or taken out heal at this coldness, which keeps the rest in place.
constexpr Coldness healing = 28;
constexpr double slight_change = 0.006;  // Of the count.

}  // namespace

Annealer::Annealer(const Context& context, const Goal& goal, const Sites& sites, Random& random,
                   Budget& budget)
    : context_(context),
      problem_(context.problem),
      goal_(goal),
      sites_(sites),
      random_(random),
      budget_(budget),
      relaxer_(problem_, problem_.pitch(sites.radius()) * problem_.pitch_slope() / 4) {}

Annealed Annealer::run(Packing start, const Aim& aim, Coldness first, Work reserve) {
  aim_ = aim;
  soft_ = std::move(start);
  if (goal_.seeks_count()) {
    seek_count(first, reserve);
  } else {
    seek_radius(first, reserve);
  }
  pay();
  result_.soft = std::move(soft_);
  result_.overhead = budget_.work_done() - cooling_work_;
  return std::move(result_);
}

void Annealer::seek_radius(Coldness first, Work reserve) {
  const auto record = context_.records.largest();
  const double least = record ? record->packing.radius : -HUGE_VAL;
  // A ball in a place that is no wider than the record's balls cannot help to beat it.
  const double needed = std::min(least / std::pow(nearly_as_deep, 2), context_.largest_radius());
  const auto free_the_trapped = [&] {
    if (record) remove_trapped(problem_, soft_.centers, needed, work_);
    recount(problem_, sites_, soft_, goal_.count, random_, work_);
    balance(gauge());
  };
  free_the_trapped();
  if (cool_for(1, first, reserve)) free_the_trapped();
  result_.fullness = context_.fullness(goal_.count, release(least, goal_.radius));
}

// Each cycle corrects the count by what the last one reached. Balls that are taken out leave the
// rest in place, but those that are put in must be cooled in.
void Annealer::seek_count(Coldness first, Work reserve) {
  balance(placed() > 0 ? gauge() : guess_count());
  bool far = true;
  for (double share = aim_.tested ? 0.75 : 0.3; !problem_.stop; share = far ? 0.8 : 0.5) {
    const bool cooled = cool_for(share, far ? first : healing, reserve);
    remove_trapped(problem_, soft_.centers, goal_.radius, work_);
    if (soft_.centers.empty()) return;
    if (cooled || last_excess_ > 0) gauge();
    const double radius = release(goal_.radius, goal_.radius);
    if (cooled || result_.fullness == 0) {
      result_.aim = {likely_count(radius), aim_.dimension, cooled || aim_.tested};
      result_.fullness = context_.fullness(1, goal_.radius) * result_.aim.count;
    }
    if (!is_worth_a_cycle(radius, cooled)) return;

    far = steer(radius, next_leap(radius, cooled)) > slight_change;
    if (soft_.centers.size() <= placed()) {
      if (!cooled) return;
      recount(problem_, sites_, soft_, placed() + 1, random_, work_);
    }
    if (last_excess_ > 0) gauge();
  }
}

std::size_t Annealer::placed() const {
  const auto record = context_.records.most();
  return std::max(record ? record->packing.centers.size() : 0, result_.hard.centers.size());
}

double Annealer::guess_count() {
  constexpr int most_guesses = 5;
  double radius = gauge();
  for (int guess = 0; guess < most_guesses && !problem_.stop; ++guess) {
    const double change = steer(radius, 0);
    radius = gauge();
    if (change < slight_change) break;
  }
  aim_.dimension = std::min(aim_.dimension, 3.0);  // More only served to get here in a few leaps.
  return radius;
}

bool Annealer::is_worth_a_cycle(double radius, bool cooled) const {
  if (placed() >= goal_.count) return false;
  if (excess(radius) > 0) return !budget_.spent() && (cooled || last_excess_ >= 0);
  return cooled ? likely_count(radius) >= (1 - slight_change) * placed()
                : soft_.centers.size() > placed() + 1;
}

std::size_t Annealer::next_leap(double radius, bool cooled) {
  const bool again = excess(radius) > 0 ? last_excess_ >= 0 : last_excess_ < 0 && !cooled;
  leap_ = again ? 2 * leap_ : 1;
  return budget_.spent() ? leap_ * (1 + soft_.centers.size() / 2000) : leap_;
}

bool Annealer::cool_for(double share, Coldness first, Work reserve) {
  constexpr Work least_per_ball = 5000;  // A few hundred steps.
  pay();
  const Work left = budget_.work_left();
  const Work spell = share * (left - reserve);
  if (spell < least_per_ball * soft_.centers.size() || problem_.stop) return false;
  Budget part = budget_.part(spell / left);
  cool(problem_, soft_, first, random_, part);
  cooling_work_ += part.work_done();
  return true;
}

Rest Annealer::compress(double pressure, const Patience& patience) {
  // The wall's error stays well below the overlaps. Few balls are cheap, and want every digit.
  const bool rough = soft_.centers.size() > 100 && pressure > 1e-5;
  relaxer_.roughen(rough ? 0.08 * std::sqrt(pressure) * problem_.pitch(soft_.radius) : 0);
  const Rest rest = relaxer_.compress(pressure, patience);
  relaxer_.roughen(0);
  pay();
  return rest;
}

double Annealer::gauge() {
  relaxer_.load(soft_.centers, soft_.radius);
  compress(untangling, {.tolerance = 0.1, .iterations = 40});
  const Rest rest = compress(gauging, {.tolerance = 0.02, .iterations = 80});
  soft_ = relaxer_.packing();
  return rest.score;
}

void Annealer::balance(double radius) {
  const std::size_t count = soft_.centers.size();
  const double late = std::lerp(budget_.fraction_used(), 1, 0.1);
  // A small packing can afford to fail more often, and is hurt more by a single misplaced ball.
  int failures_left = count < 200 ? 3 : 1;
  for (std::size_t moved = 1 + count / 200; failures_left > 0 && !problem_.stop;) {
    const Packing before = soft_;
    Centers filled = soft_.centers;
    sites_.fill_holes(filled, moved, radius, random_, work_);
    remove_squeezed(problem_, soft_, moved, random_, work_);
    soft_.centers.insert(soft_.centers.end(), filled.end() - static_cast<std::ptrdiff_t>(moved),
                         filled.end());
    // Any shake gains a little. A true transfer is worth a good part of each ball that is moved.
    const double after = gauge();
    const double gain = context_.fullness(count, after) / context_.fullness(count, radius) - 1;
    if (gain * count > 0.3 * moved) {
      radius = after;
      moved = std::min(2 * moved, 1 + count / 20);
    } else {
      soft_ = before;
      if (moved <= 1 + count / 200) --failures_left;
      moved = std::max(moved / 4, 1 + count / 200);
    }
    if (budget_.fraction_used() >= late && gain < 0.01) break;
  }
}

double Annealer::excess(double radius) const {
  const double ratio = std::clamp(problem_.pitch(radius) / problem_.pitch(goal_.radius), 0.8, 1.25);
  return problem_.reaches(radius, goal_.radius) ? std::max(1e-12, std::log(ratio))
                                                : std::log(ratio);
}

double Annealer::likely_count(double radius) const {
  return soft_.centers.size() * std::exp(aim_.dimension * excess(radius));
}

double Annealer::steer(double radius, std::size_t least) {
  const double count = soft_.centers.size();
  const double now = excess(radius);
  if (std::abs(last_excess_) > 0.003 && std::abs(now) > std::abs(last_excess_) / 2) {
    aim_.dimension = std::clamp(aim_.dimension * (now * last_excess_ < 0 ? 0.6 : 1.6), 0.75, 12.0);
  }
  last_excess_ = now;
  const double trust = least > 0 && now > 0 ? 0.8 : 1;  // Balls that are put in do some damage.
  const double likely = std::floor(std::lerp(count, likely_count(radius), trust));
  const double wanted = std::clamp<double>(
      now > 0 ? std::max(likely, count + least) : std::min(likely, count - least), 1,
      std::min<double>(goal_.count, 2 * count));
  recount(problem_, sites_, soft_, static_cast<std::size_t>(wanted), random_, work_);
  return std::abs(wanted - count) / count;
}

double Annealer::release(double least, double enough) {
  const double most = std::min(enough, context_.largest_radius());
  const double clear = enough + problem_.spacing().give;  // The give is for exact fits only.
  // A count is all or nothing, and a first answer is soon replaced.
  const double last_pressure = hasty * (goal_.seeks_count() ? 0.25 : least > -HUGE_VAL ? 1 : 4);
  const auto measured = [&] {
    Packing hard = relaxer_.packing();
    hard.radius = problem_.radius_allowed(hard.centers, hard.radius);
    work_ += problem_.measuring_work(hard.centers.size());
    return hard;
  };
  relaxer_.load(soft_.centers, soft_.radius);
  for (double pressure = gauging / release_step; pressure > released; pressure /= release_step) {
    const bool pressed = budget_.spent();
    const Rest rest = compress(pressure, {.tolerance = 3e-3, .iterations = pressed ? 150 : 400});
    soft_ = relaxer_.packing();
    if (rest.score < least - problem_.slack(most)) {
      return goal_.seeks_count() ? rest.prospect : rest.score;  // The next count must not fail too.
    }
    // Where the walls alone hold the balls, their score is within the pressure of the limit.
    if (rest.score >= most && rest.prospect < most + pressure * problem_.pitch(most) / 1000) {
      relaxer_.set_radius(most);
      if (relaxer_.separate({.tolerance = 1e-3, .iterations = 400})) break;
      relaxer_.load(soft_.centers, soft_.radius);
      continue;
    }
    const bool last = problem_.stop || (pressed && pressure < last_pressure);
    if (last || rest.prospect - measuring_loss * pressure * problem_.pitch(most) > clear) {
      Packing hard = measured();
      if (hard.radius >= clear) return std::max(keep(std::move(hard)), rest.prospect);
      if (last) return keep(std::move(hard));
    }
  }
  return keep(harden(problem_, relaxer_.packing(), work_));
}

double Annealer::keep(Packing hard) {
  const double radius = hard.radius;
  if (!goal_.seeks_count() || problem_.reaches(radius, goal_.radius))
    result_.hard = std::move(hard);
  return radius;
}

}  // namespace orbpack
