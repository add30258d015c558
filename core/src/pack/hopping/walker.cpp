#include "pack/hopping/walker.h"

#include <algorithm>

#include "pack/soft/moves.h"
#include "relax/polish.h"

namespace orbpack {
namespace {

constexpr double last_pressure = 1e-7;

/// Balls slide along soft modes for a gain of about the tolerance squared, and that must be small
/// beside the overlaps, which go with the pressure.
double tolerance_at(double pressure) { return 0.01 * std::sqrt(pressure); }

/// A kind of fresh start, and how many of them to choose from.
std::pair<Start, int> draw_start(const PackTuning& tuning, Random& random) {
  double u = random.uniform();
  if (u < tuning.symmetric_share) return {Start::symmetric, tuning.symmetric_tries};
  u -= tuning.symmetric_share;
  if (u < tuning.aligned_share) return {Start::aligned, tuning.crystal_tries};
  u -= tuning.aligned_share;
  if (u < tuning.crystal_share) return {Start::crystal, tuning.crystal_tries};
  return {Start::random, 1};
}

}  // namespace

Walker::Walker(const Context& context, const Sites& sites, std::size_t count,
               std::optional<double> sought)
    : context_(context),
      sites_(sites),
      count_(count),
      sought_(sought),
      relaxer_(problem_, problem_.pitch(sites.radius()) / 2) {}

std::vector<Elite> Walker::run(const Elites& elites, Random& random, Work work, Work& done) {
  record_ = std::max(record_, elites.best_radius());
  const double fine_share = std::min(0.5, tuning_.fine_count / count_);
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
    fine_credit_ = std::min(fine_credit_ + fine_share * (work_done() - before), work);
  }
  done += std::exchange(work_, 0);
  return std::exchange(found_, {});
}

void Walker::begin_walk(const Elites& elites, Random& random) {
  const Stopwatch clock;
  const bool refines = !suggestion_ && !elites.empty() && random.chance(tuning_.refining_share);
  const PackTuning::Walk& ranges = refines ? tuning_.refining : tuning_.exploring;
  pressure_ = ranges.pressure.draw(random);
  temperature_ = ranges.temperature.draw(random);
  patience_ = static_cast<int>(ranges.patience.draw(random));
  family_ = random.bits();
  Start start = refines ? Start::record : Start::candidate;
  if (suggestion_) {
    recount(problem_, sites_, *suggestion_, count_, random, work_);
    here_ = settle(*suggestion_);
    suggestion_.reset();
  } else if (refines) {
    const Elite& elite = elites.pick(random);
    family_ = elite.family;
    here_ = settle(elite.packing);
  } else {
    start = begin_fresh(elites, random);
  }
  hops_left_ = patience_;
  best_ = here_;
  released_scores_.clear();
  const double before = record_;
  release(here_, record_);
  const bool gains = record_ > before && context_.records.would_take(count_, record_);
  starts_.push_back({"basin hopping: " + name_of(start), 1, clock.seconds(), gains,
                     balls_text(count_, gains ? record_ : here_.rest.extrapolated)});
}

Start Walker::begin_fresh(const Elites& elites, Random& random) {
  constexpr Work longest_choice = 100 * millisecond;
  const auto [kind, most_tries] = draw_start(tuning_, random);
  const int tries = elites.empty() ? 1 : most_tries;  // The first answer should come soon.
  const Work limit = work_done() + longest_choice;
  here_ = settle(fresh_start(kind, random));
  for (int k = 1; k < tries && work_done() < limit && !problem_.stop; ++k) {
    Basin basin = settle(fresh_start(kind, random), here_.rest.score);
    if (basin.rest.score > here_.rest.score) here_ = std::move(basin);
  }
  return kind;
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
  const double least_score = metropolis_bar(here_.rest.score, temperature_ * overlap, random);

  relaxer_.load(soft.centers, soft.radius);
  for (double pressure = tuning_.hop_pressure.draw(random); pressure > 3 * pressure_;
       pressure /= tuning_.hop_release_step) {
    const Rest rough = relaxer_.compress(pressure, {2e-2, 1000, least_score});
    if (rough.extrapolated < least_score - 2 * overlap) return;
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
  if (here_.rest.extrapolated > record_ && std::ranges::none_of(released_scores_, same)) {
    released_scores_.push_back(here_.rest.score);
    release(here_, record_);
  }
}

bool Walker::wants_fine_hop(const Elites& elites) const {
  if (fine_credit_ <= 0 || suggestion_ || elites.empty()) return false;
  return suits_barrier_ && (!sought_ || fine_walk_.may_reach(record_, *sought_));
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
  if (basin.rest.extrapolated < least_radius) return;
  relaxer_.load(basin.soft.centers, basin.soft.radius);
  for (double pressure = pressure_; pressure > last_pressure;) {
    pressure /= tuning_.hop_release_step;
    const Rest rest =
        relaxer_.compress(pressure, {tolerance_at(pressure) / 2, 10'000, least_radius});
    if (rest.extrapolated < least_radius) return;
    if (!needs_last_digits(rest, pressure)) {
      return keep(problem_.measured(relaxer_.packing(), work_));
    }
    if (pressure < tuning_.barrier_pressure && suits_barrier_) {
      Packing hard = polish_by_barrier(problem_, relaxer_.packing(), pressure, least_radius, work_);
      if (hard.radius >= least_radius) keep(std::move(hard));
      return;
    }
  }
  keep(harden(problem_, relaxer_.packing(), work_));
}

bool Walker::needs_last_digits(const Rest& rest, double pressure) const {
  // Measuring soft balls loses about a twentieth of this.
  const double uncertainty = 2 * pressure * problem_.pitch(rest.extrapolated);
  if (sought_ && std::abs(rest.extrapolated - *sought_) > uncertainty) return false;
  return rest.extrapolated >= record_ || pressure >= 1e-4;
}

void Walker::keep(Packing packing) {
  record_ = std::max(record_, packing.radius);
  found_.push_back({std::move(packing), family_});
}

}  // namespace orbpack
