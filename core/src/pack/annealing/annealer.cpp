#include "pack/annealing/annealer.h"

#include "pack/soft/moves.h"
#include "relax/polish.h"
#include "relax/relaxer.h"

namespace orbpack {
namespace {

constexpr double released = 1e-7;  // A pressure.
// Measuring soft balls loses about this share of the pitch, times the pressure.
constexpr double measuring_loss = 0.15;

class Annealer {
 public:
  Annealer(const Context& context, const Goal& goal, const Sites& sites, const Cooling& cooling,
           Random& random, Budget& budget)
      : context_(context),
        goal_(goal),
        sites_(sites),
        cooling_(cooling),
        random_(random),
        budget_(budget),
        relaxer_(problem_, problem_.pitch(sites.radius()) * problem_.pitch_slope() / 4) {}

  Annealed run(Packing start) {
    const Stopwatch clock;
    soft_ = std::move(start);
    goal_.seeks_count() ? seek_count() : seek_radius();
    charge_work();
    result_.soft = std::move(soft_);
    result_.overhead = budget_.work_done() - cooling_work_;
    result_.seconds = clock.seconds();
    return std::move(result_);
  }

 private:
  void seek_radius() {
    const auto record = context_.records.largest();
    const double least = record ? record->packing.radius : -HUGE_VAL;
    // A ball in a place that is no wider than the record's balls cannot help to beat it.
    const double needed = std::min(least / std::pow(nearly_as_deep, 2), context_.largest_radius());
    const auto free_the_trapped = [&] {
      if (record) remove_trapped(problem_, soft_.centers, needed, work_);
      recount(problem_, sites_, soft_, goal_.count, random_, work_);
      balance(estimate_radius());
    };
    free_the_trapped();
    if (cool_for(1, cooling_.first)) free_the_trapped();
    result_.fullness = context_.fullness(goal_.count, release(least));
  }

  /// Each cycle corrects the count by what the last one reached. Balls that are taken out leave the
  /// rest in place, but those that are put in must be cooled in.
  void seek_count() {
    balance(placed() > 0 ? estimate_radius() : guess_count());
    bool is_far = true;
    for (double share = estimate_.tested ? 0.75 : 0.3; !problem_.stop; share = is_far ? 0.8 : 0.5) {
      const bool cooled = cool_for(share, is_far ? cooling_.first : tuning_.healing_beta);
      remove_trapped(problem_, soft_.centers, goal_.radius, work_);
      if (soft_.centers.empty()) return;
      if (cooled || last_excess_ > 0) estimate_radius();
      const double radius = release(goal_.radius);
      if (cooled || result_.fullness == 0) {
        result_.estimate = {likely_count(radius), estimate_.dimension, cooled || estimate_.tested};
        result_.fullness = context_.fullness(1, goal_.radius) * result_.estimate.count;
      }
      if (!is_worth_a_cycle(radius, cooled)) return;

      is_far = adjust_count(radius, next_step(radius, cooled)) > tuning_.slight_change;
      if (soft_.centers.size() <= placed()) {
        if (!cooled) return;
        recount(problem_, sites_, soft_, placed() + 1, random_, work_);
      }
      if (last_excess_ > 0) estimate_radius();
    }
  }

  /// The most balls that are known to fit.
  std::size_t placed() const {
    const auto record = context_.records.most();
    return std::max(record ? record->packing.centers.size() : 0, result_.hard.centers.size());
  }

  /// Brings the count near the one that relaxed balls allow. Returns as `estimate_radius` does.
  double guess_count() {
    constexpr int most_guesses = 5;
    double radius = estimate_radius();
    for (int guess = 0; guess < most_guesses && !problem_.stop; ++guess) {
      const double change = adjust_count(radius, 0);
      radius = estimate_radius();
      if (change < tuning_.slight_change) break;
    }
    // More only served to get here in a few steps.
    estimate_.dimension = std::min(estimate_.dimension, 3.0);
    return radius;
  }

  /// After a cycle that reached `radius`: whether another count may still beat `placed`.
  bool is_worth_a_cycle(double radius, bool cooled) const {
    if (placed() >= goal_.count) return false;
    if (excess(radius) > 0) return !budget_.spent() && (cooled || last_excess_ >= 0);
    return cooled ? likely_count(radius) >= (1 - tuning_.slight_change) * placed()
                  : soft_.centers.size() > placed() + 1;
  }

  /// The least change of the count. It doubles while all fit, or while none do and nothing cools.
  std::size_t next_step(double radius, bool cooled) {
    const bool again = excess(radius) > 0 ? last_excess_ >= 0 : last_excess_ < 0 && !cooled;
    step_ = again ? 2 * step_ : 1;
    return budget_.spent() ? step_ * (1 + soft_.centers.size() / 2000) : step_;
  }

  /// Cools for a share of what the reserve leaves. Returns false if that is too short to be of use.
  bool cool_for(double share, Beta first) {
    constexpr Work least_per_ball = 5000;  // A few hundred steps.
    charge_work();
    const Work left = budget_.work_left();
    const Work allowed = share * (left - cooling_.reserve);
    if (allowed < least_per_ball * soft_.centers.size() || problem_.stop) return false;
    Budget part = budget_.part(allowed / left);
    cool(context_, soft_, first, random_, part);
    cooling_work_ += part.work_done();
    return true;
  }

  /// Brings the balls roughly to rest, and returns about the radius that they would have if hard.
  double estimate_radius() {
    relaxer_.load(soft_.centers, soft_.radius);
    compress(tuning_.untangling_pressure, {.tolerance = 0.1, .iterations = 40});
    const Rest rest = compress(tuning_.estimating_pressure, {.tolerance = 0.02, .iterations = 80});
    soft_ = relaxer_.packing();
    return rest.score;
  }

  /// Moves balls from where they are squeezed to where there is room, while that helps.
  void balance(double radius) {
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
      const double after = estimate_radius();
      const double gain = context_.fullness(count, after) / context_.fullness(count, radius) - 1;
      if (gain * count > tuning_.transfer_gain * moved) {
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

  /// The logarithm of a radius's pitch over the goal's. It is positive if the goal is reached.
  double excess(double radius) const {
    const double ratio =
        std::clamp(problem_.pitch(radius) / problem_.pitch(goal_.radius), 0.8, 1.25);
    return problem_.reaches(radius, goal_.radius) ? std::max(1e-12, std::log(ratio))
                                                  : std::log(ratio);
  }

  /// How many would fit at the goal's radius, if the present balls reach this one.
  double likely_count(double radius) const {
    return soft_.centers.size() * std::exp(estimate_.dimension * excess(radius));
  }

  /// Changes the count toward the one at which `radius` would be the goal's, by at least `least`.
  /// Returns the change as a share of the count.
  double adjust_count(double radius, std::size_t least) {
    const double count = soft_.centers.size();
    const double now = excess(radius);
    if (std::abs(last_excess_) > 0.003 && std::abs(now) > std::abs(last_excess_) / 2) {
      estimate_.dimension =
          std::clamp(estimate_.dimension * (now * last_excess_ < 0 ? 0.6 : 1.6), 0.75, 12.0);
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

  /// Takes the pressure off until the radius is the goal's, and keeps the packing if it is the best
  /// yet. Gives up below `least`. Returns the radius reached, or an estimate after giving up.
  double release(double least) {
    const double most = std::min(goal_.radius, context_.largest_radius());
    const double clear = goal_.radius + problem_.spacing().give;  // That is for exact fits only.
    // A count is all or nothing, and a first answer is soon replaced.
    const double haste = goal_.seeks_count() ? 0.25 : least > -HUGE_VAL ? 1 : 4;
    relaxer_.load(soft_.centers, soft_.radius);
    for (double pressure = tuning_.estimating_pressure / tuning_.release_step; pressure > released;
         pressure /= tuning_.release_step) {
      const bool hurried = budget_.spent();
      const Rest rest = compress(pressure, {.tolerance = 3e-3, .iterations = hurried ? 150 : 400});
      soft_ = relaxer_.packing();
      if (rest.score < least - problem_.slack(most)) {
        // The next count must not fail too.
        return goal_.seeks_count() ? rest.extrapolated : rest.score;
      }
      // Where the walls alone hold the balls, their score is within the pressure of the limit.
      if (rest.score >= most && rest.extrapolated < most + pressure * problem_.pitch(most) / 1000) {
        relaxer_.set_radius(most);
        if (relaxer_.separate({.tolerance = 1e-3, .iterations = 400})) break;
        relaxer_.load(soft_.centers, soft_.radius);
        continue;
      }
      const bool last = problem_.stop || (hurried && pressure < haste * tuning_.hurried_pressure);
      if (last || rest.extrapolated - measuring_loss * pressure * problem_.pitch(most) > clear) {
        Packing hard = problem_.measured(relaxer_.packing(), work_);
        if (hard.radius >= clear) return std::max(keep(std::move(hard)), rest.extrapolated);
        if (last) return keep(std::move(hard));
      }
    }
    return keep(harden(problem_, relaxer_.packing(), work_));
  }

  double keep(Packing hard) {
    const double radius = hard.radius;
    if (!goal_.seeks_count() || problem_.reaches(radius, goal_.radius))
      result_.hard = std::move(hard);
    return radius;
  }

  Rest compress(double pressure, const Termination& until) {
    // The wall's error stays well below the overlaps. Few balls are cheap, and want every digit.
    const bool rough = soft_.centers.size() > 100 && pressure > 1e-5;
    relaxer_.roughen(rough ? 0.08 * std::sqrt(pressure) * problem_.pitch(soft_.radius) : 0);
    const Rest rest = relaxer_.compress(pressure, until);
    relaxer_.roughen(0);
    charge_work();
    return rest;
  }

  void charge_work() { budget_.charge(relaxer_.take_work() + std::exchange(work_, 0)); }

  const Context& context_;
  const Problem& problem_ = context_.problem;
  const PackTuning& tuning_ = context_.tuning;
  const Goal& goal_;
  const Sites& sites_;
  const Cooling& cooling_;
  Random& random_;
  Budget& budget_;
  Relaxer relaxer_;
  Packing soft_;
  Annealed result_;
  Work work_ = 0;
  Work cooling_work_ = 0;
  CountEstimate estimate_ = cooling_.estimate;
  std::size_t step_ = 1;
  double last_excess_ = 0;  ///< When the count was last adjusted.
};

}  // namespace

Annealed anneal(const Context& context, const Goal& goal, const Sites& sites, Packing start,
                const Cooling& cooling, Random& random, Budget& budget) {
  return Annealer(context, goal, sites, cooling, random, budget).run(std::move(start));
}

}  // namespace orbpack
