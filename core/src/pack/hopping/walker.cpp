#include "pack/hopping/walker.h"

#include <algorithm>

#include "pack/soft/moves.h"
#include "relax/barrier_polish.h"
#include "relax/newton_polish.h"

namespace orbpack {
namespace {

/// No one setting suits all counts, so each walk draws its own.
struct Gait {
  LogRange pressure;
  LogRange temperature;  ///< In typical overlaps.
  LogRange patience;
};
constexpr Gait exploring{{0.03, 0.8}, {0.007, 0.5}, {10, 400}};
constexpr Gait refining{{1e-4, 0.02}, {0.001, 0.04}, {40, 90}};
constexpr double refining_share = 0.4;

// Balls untangle quickly at these pressures, so a hop to a lower one passes through them.
constexpr LogRange untangling_pressures{1e-3, 0.1};
constexpr double pressure_step = 8;
constexpr double last_pressure = 1e-7;
// Below this the barrier is the quicker way on, where it suits.
constexpr double barrier_pressure = 1e-4;

/// Balls slide along soft modes for a gain of about the tolerance squared, and that must be small
/// beside the overlaps, which go with the pressure.
double tolerance_at(double pressure) { return 0.01 * std::sqrt(pressure); }

/// The share of the work for fine hops. The fewer the balls, the sooner their arrangement is found.
double fine_share(std::size_t count) { return std::min(0.5, 25.0 / count); }

/// A kind of start, with how many to choose from. Regular starts differ widely, and most are poor.
struct Opening {
  Start kind;
  int tries;
};

Opening any_opening(Random& random) {
  const double u = random.uniform();
  if (u < 0.4) return {Start::symmetric, 100};
  if (u < 0.62) return {Start::aligned, 20};
  if (u < 0.75) return {Start::crystal, 20};
  return {Start::scattered, 1};
}

}  // namespace

Walker::Walker(const Context& context, const Sites& sites, std::size_t count,
               std::optional<double> sought)
    : context_(context),
      problem_(context.problem),
      sites_(sites),
      count_(count),
      sought_(sought),
      relaxer_(problem_, problem_.pitch(sites.radius()) / 2) {}

std::vector<Elite> Walker::run(const Elites& elites, Random& random, Work work, Work& done) {
  record_ = std::max(record_, elites.best_radius());
  while (work_done() < work && !(problem_.stop && record_ > -HUGE_VAL)) {
    const Work before = work_done();
    if (wants_fine_hop(elites)) {
      hop_finely(elites, random);
    } else if (hops_left_ > 0 && !suggestion_) {
      hop(random);
      if (--hops_left_ == 0) release(best_, elites.entry_radius());
    } else {
      begin_walk(elites, random);
    }
    fine_credit_ = std::min(fine_credit_ + fine_share(count_) * (work_done() - before), work);
  }
  done += std::exchange(work_, 0);
  return std::exchange(found_, {});
}

void Walker::begin_walk(const Elites& elites, Random& random) {
  const bool refines = !suggestion_ && !elites.empty() && random.chance(refining_share);
  const Gait& gait = refines ? refining : exploring;
  pressure_ = gait.pressure.draw(random);
  temperature_ = gait.temperature.draw(random);
  patience_ = static_cast<int>(gait.patience.draw(random));
  family_ = random.bits();
  if (suggestion_) {
    recount(problem_, sites_, *suggestion_, count_, random, work_);
    here_ = settle(*suggestion_);
    suggestion_.reset();
  } else if (refines) {
    const Elite& elite = elites.pick(random);
    family_ = elite.family;
    here_ = settle(elite.packing);
  } else {
    begin_fresh(elites, random);
  }
  hops_left_ = patience_;
  best_ = here_;
  released_scores_.clear();
  release(here_, record_);
}

void Walker::begin_fresh(const Elites& elites, Random& random) {
  constexpr Work longest_choice = 100 * millisecond;
  const Opening opening = any_opening(random);
  const int tries = elites.empty() ? 1 : opening.tries;  // The first answer should come soon.
  const Work limit = work_done() + longest_choice;
  here_ = settle(fresh_start(opening.kind, random));
  for (int k = 1; k < tries && work_done() < limit && !problem_.stop; ++k) {
    Basin basin = settle(fresh_start(opening.kind, random), here_.rest.score);
    if (basin.rest.score > here_.rest.score) here_ = std::move(basin);
  }
}

Packing Walker::fresh_start(Start kind, Random& random) {
  const bool record_is_a_guide = problem_.pitch(record_) > problem_.pitch(sites_.radius()) / 2;
  const double radius = record_is_a_guide ? record_ : sites_.radius();
  Packing start = make_start(context_, sites_, kind, count_, radius, random, work_);
  if (start.centers.size() == count_) return start;
  relaxer_.load(start.centers, start.radius);
  relaxer_.compress(0.05, {.tolerance = 0.1, .iterations = 60});
  start = relaxer_.packing();
  if (start.centers.size() > count_ && random.chance(0.5)) {
    random.shuffle(start.centers);
    start.centers.resize(count_);
  }
  recount(problem_, sites_, start, count_, random, work_);
  return start;
}

void Walker::hop(Random& random) {
  Packing soft = here_.soft;
  perturb(problem_, sites_, soft, pressure_, random, work_);
  // The score's own scale is the overlap, which the pressure sets.
  const double overlap = pressure_ * problem_.pitch(soft.radius) / 32;
  const double least_score =
      here_.rest.score + temperature_ * overlap * std::log(1 - random.uniform());

  relaxer_.load(soft.centers, soft.radius);
  for (double pressure = untangling_pressures.draw(random); pressure > 3 * pressure_;
       pressure /= pressure_step) {
    const Rest rough = relaxer_.compress(pressure, {2e-2, 1000, least_score});
    if (rough.prospect < least_score - 2 * overlap) return;
  }
  Basin basin = come_to_rest(least_score);
  if (basin.rest.score < least_score) return;

  here_ = std::move(basin);
  const double noise = 1e-4 * overlap;
  if (here_.rest.score > best_.rest.score + noise) {
    best_ = here_;
    hops_left_ = patience_;
  }
  const auto same = [&](double score) { return std::abs(score - here_.rest.score) < noise; };
  if (here_.rest.prospect > record_ && std::ranges::none_of(released_scores_, same)) {
    released_scores_.push_back(here_.rest.score);
    release(here_, record_);
  }
}

bool Walker::wants_fine_hop(const Elites& elites) const {
  if (fine_credit_ <= 0 || suggestion_ || elites.empty()) return false;
  return suits_barrier(problem_, count_) && (!sought_ || fine_walk_.may_reach(record_, *sought_));
}

void Walker::hop_finely(const Elites& elites, Random& random) {
  const Work before = work_done();
  if (auto better = fine_walk_.hop(elites, relaxer_, random, work_)) {
    record_ = std::max(record_, better->packing.radius);
    found_.push_back(*std::move(better));
  }
  fine_credit_ -= work_done() - before;
}

Walker::Basin Walker::settle(const Packing& soft, double least_score) {
  relaxer_.load(soft.centers, soft.radius);
  return come_to_rest(least_score);
}

Walker::Basin Walker::come_to_rest(double least_score) {
  const Rest rest = relaxer_.compress(pressure_, {tolerance_at(pressure_), 4000, least_score});
  if (rest.score < least_score) return {};
  return {relaxer_.packing(), rest};
}

void Walker::release(const Basin& basin, double least_radius) {
  least_radius += least_radius > -HUGE_VAL ? problem_.slack(least_radius) / 10 : 0;
  if (basin.rest.prospect < least_radius) return;
  relaxer_.load(basin.soft.centers, basin.soft.radius);
  for (double pressure = pressure_; pressure > last_pressure;) {
    pressure /= pressure_step;
    const Rest rest =
        relaxer_.compress(pressure, {tolerance_at(pressure) / 2, 10'000, least_radius});
    if (rest.prospect < least_radius) return;
    if (!needs_last_digits(rest, pressure)) {
      Packing rough = relaxer_.packing();
      rough.radius = problem_.radius_allowed(rough.centers, rough.radius);
      work_ += problem_.measuring_work(count_);
      return keep(std::move(rough));
    }
    if (pressure < barrier_pressure && suits_barrier(problem_, count_)) {
      Packing hard = polish_by_barrier(problem_, relaxer_.packing(), pressure, least_radius, work_);
      if (hard.radius >= least_radius) keep(std::move(hard));
      return;
    }
  }
  keep(harden(problem_, relaxer_.packing(), work_));
}

bool Walker::needs_last_digits(const Rest& rest, double pressure) const {
  // Measuring soft balls loses about a twentieth of this.
  const double doubt = 2 * pressure * problem_.pitch(rest.prospect);
  if (sought_ && std::abs(rest.prospect - *sought_) > doubt) return false;
  return rest.prospect >= record_ || pressure >= 1e-4;
}

void Walker::keep(Packing packing) {
  record_ = std::max(record_, packing.radius);
  found_.push_back({std::move(packing), family_});
}

}  // namespace orbpack
