#include "search/walker.h"

#include <algorithm>
#include <cstdio>

#include "relax/newton_polish.h"
#include "search/moves.h"
#include "support/tune.h"

namespace orbpack {
extern thread_local int last_move;
namespace {

// Balls untangle quickly at this pressure, so a hop to a lower one passes through it.
#define untangling_pressure TUNE(UNTANGLE, 0.05)
#define pressure_step TUNE(PSTEP, 8)
constexpr double last_pressure = 1e-7;
#define rough_tolerance TUNE(TOL1, 2e-2)
#define fine_tolerance TUNE(TOL2, 1e-3)

}  // namespace

Walker::Walker(const Context& context, const Sites& sites, std::size_t count)
    : context_(context), problem_(context.problem), sites_(sites), count_(count), relaxer_(problem_, problem_.pitch(sites.radius()) / 2) {}

std::vector<Elite> Walker::run(const Elites& elites, Random& random, Work work, Work& done) {
  record_ = std::max(record_, elites.best_radius());
  // A hop that overran the last round is paid for in this one.
  const Work before = work_;
  while (work_done() < work && !(problem_.stop && record_ > -HUGE_VAL)) {
    if (hops_left_ > 0 && !suggestion_) {
      hop(random);
      if (--hops_left_ == 0) release(best_, elites.entry_radius());
    } else {
      begin_walk(elites, random);
    }
  }
  done += work_ - before;
  work_ -= work;
  return std::exchange(found_, {});
}

void Walker::begin_walk(const Elites& elites, Random& random) {
  family_ = random.bits();
  pressure_ = random.log_uniform(TUNE(PE_LO, 0.02), TUNE(PE_HI, 0.4));
  patience_ = random.log_uniform(TUNE(PAT_LO, 30), TUNE(PAT_HI, 300));
  temperature_ = random.log_uniform(TUNE(T_LO, 0.002), TUNE(T_HI, 0.05));
  if (suggestion_) {
    recount(problem_, sites_, *suggestion_, count_, random, work_);
    here_ = settle(*std::exchange(suggestion_, std::nullopt), -HUGE_VAL);
  } else if (!elites.empty() && random.chance(TUNE(P_REFINE, 0.4))) {
    const Elite& elite = elites.pick(random);
    kind_ = 9;
    family_ = elite.family;
    pressure_ = random.log_uniform(TUNE(PR_LO, 3e-6), TUNE(PR_HI, 0.02));
    patience_ = TUNE(PAT_R, 60);
    here_ = settle(elite.packing, -HUGE_VAL);
  } else {
    begin_fresh(elites, random);
  }
  hops_left_ = patience_;
  best_ = here_;
  released_scores_.clear();
  release(here_, record_);
}

void Walker::begin_fresh(const Elites& elites, Random& random) {
  const double u = random.uniform();
  const Start kind = u < TUNE(S_SYM, 0.3) ? Start::symmetric
                     : u < TUNE(S_SYM, 0.3) + TUNE(S_ALI, 0.25) ? Start::aligned
                     : u < TUNE(S_SYM, 0.3) + TUNE(S_ALI, 0.25) + TUNE(S_CRY, 0.15) ? Start::crystal : Start::scattered;
  kind_ = static_cast<int>(kind);
  const double radius = problem_.pitch(record_) > problem_.pitch(sites_.radius()) / 2 ? record_ : sites_.radius();
  const int tries = elites.empty() ? 1 : kind == Start::symmetric ? TUNE(TRIES_S, 100) : kind == Start::scattered ? 1 : TUNE(TRIES, 20);
  const Work limit = work_done() + TUNE(TRY_WORK, 100) * millisecond;
  here_ = {};
  for (int k = 0; k == 0 || (k < tries && work_done() < limit && !problem_.stop); ++k) {
    Packing start = make_start(context_, sites_, kind, count_, radius, random, work_);
    if (start.centers.size() != count_) {
      relaxer_.load(start.centers, start.radius);
      relaxer_.compress(untangling_pressure, {0.1, 60});
      start = relaxer_.packing();
      if (start.centers.size() > count_ && random.chance(0.5)) {
        random.shuffle(start.centers);
        start.centers.resize(count_);
      }
      recount(problem_, sites_, start, count_, random, work_);
    }
    Basin basin = settle(start, here_.rest.score);
    if (k == 0 || basin.rest.score > here_.rest.score) here_ = std::move(basin);
  }
}

void Walker::hop(Random& random) {
  Packing soft = here_.soft;
  perturb(problem_, sites_, soft, pressure_, random, work_);
  // The score's own scale is the overlap, which the pressure sets.
  const double overlap = pressure_ * problem_.pitch(soft.radius) / 32;
  const double least_score = here_.rest.score + temperature_ * overlap * std::log(1 - random.uniform());
  const Work w0 = work_done();
  const double first = random.log_uniform(std::max(pressure_, TUNE(FIRST_LO, 1e-3)), std::max(pressure_, TUNE(FIRST_HI, 0.1)));
  Basin basin = settle(soft, least_score, first);
  if (TUNE(TRACE, 0) > 1) std::fprintf(stderr, "hop %d %d %g %g %g %g %g\n", kind_, last_move, pressure_, first, work_done() - w0, (basin.rest.score - here_.rest.score) / overlap, (basin.rest.score - best_.rest.score) / overlap);
  if (basin.rest.score < least_score) return;
  here_ = std::move(basin);
  if (here_.rest.score > best_.rest.score + 1e-4 * overlap) {
    best_ = here_;
    hops_left_ = patience_;
  }
  const auto same = [&](double score) { return std::abs(score - here_.rest.score) < 1e-4 * overlap; };
  if (here_.rest.prospect > record_ && std::none_of(released_scores_.begin(), released_scores_.end(), same)) {
    released_scores_.push_back(here_.rest.score);
    release(here_, record_);
  }
}

Walker::Basin Walker::settle(const Packing& soft, double least_score, double first_pressure) {
  relaxer_.load(soft.centers, soft.radius);
  for (double pressure = first_pressure; pressure > 3 * pressure_; pressure /= pressure_step) {
    if (relaxer_.compress(pressure, {rough_tolerance, 1000, least_score}).prospect < least_score - (pressure_ * problem_.pitch(soft.radius) / 16)) return {};
  }
  const Rest rest = relaxer_.compress(pressure_, {fine_tolerance, static_cast<int>(TUNE(ITER, 2000)), least_score});
  if (rest.score < least_score) return {};
  return {relaxer_.packing(), rest};
}

void Walker::release(const Basin& basin, double least_radius) {
  least_radius += least_radius > -HUGE_VAL ? problem_.slack(least_radius) / 10 : 0;
  if (basin.rest.prospect < least_radius) return;
  relaxer_.load(basin.soft.centers, basin.soft.radius);
  for (double pressure = pressure_ / pressure_step; pressure > last_pressure / pressure_step; pressure /= pressure_step) {
    const Rest rest = relaxer_.compress(pressure, {fine_tolerance, static_cast<int>(TUNE(ITER_R, 4000)), least_radius});
    if (rest.prospect < least_radius) return;
    // An elite that is not the best needs no last digits.
    if (rest.prospect < record_ && pressure < 1e-4) {
      Packing soft = relaxer_.packing();
      soft.radius = problem_.radius_allowed(soft.centers, soft.radius);
      work_ += problem_.measuring_work(count_);
      return found_.push_back({std::move(soft), family_});
    }
  }
  found_.push_back({harden(problem_, relaxer_.packing(), work_), family_});
  if (TUNE(TRACE, 0) > 0 && found_.back().packing.radius > record_) std::fprintf(stderr, "record %.12f kind %d move %d p %.2g T %.2g\n", found_.back().packing.radius, kind_, last_move, pressure_, temperature_);
  record_ = std::max(record_, found_.back().packing.radius);
}

}  // namespace orbpack
