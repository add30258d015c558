#include "search/walker.h"

#include <algorithm>

#include "relax/newton_polish.h"
#include "search/moves.h"

namespace orbpack {
namespace {

// Balls untangle quickly at this pressure, so a hop to a lower one passes through it.
constexpr double untangling_pressure = 0.05;
constexpr double pressure_step = 8;
constexpr double last_pressure = 1e-7;
constexpr double rough_tolerance = 2e-2;
constexpr double fine_tolerance = 1e-3;

}  // namespace

Walker::Walker(const Context& context, const Sites& sites, std::size_t count)
    : context_(context),
      problem_(context.problem),
      sites_(sites),
      count_(count),
      relaxer_(problem_, problem_.pitch(sites.radius()) / 2) {}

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
  pressure_ = random.log_uniform(0.02, 0.4);
  patience_ = random.log_uniform(30, 300);
  temperature_ = random.log_uniform(0.002, 0.05);
  if (suggestion_) {
    recount(problem_, sites_, *suggestion_, count_, random, work_);
    here_ = settle(*std::exchange(suggestion_, std::nullopt), -HUGE_VAL);
  } else if (!elites.empty() && random.chance(0.4)) {
    const Elite& elite = elites.pick(random);
    family_ = elite.family;
    pressure_ = random.log_uniform(3e-6, 0.02);
    patience_ = 60;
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
  const Start kind = u < 0.3                 ? Start::symmetric
                     : u < 0.3 + 0.25        ? Start::aligned
                     : u < 0.3 + 0.25 + 0.15 ? Start::crystal
                                             : Start::scattered;
  const double radius =
      problem_.pitch(record_) > problem_.pitch(sites_.radius()) / 2 ? record_ : sites_.radius();
  const int tries = elites.empty()             ? 1
                    : kind == Start::symmetric ? 100
                    : kind == Start::scattered ? 1
                                               : 20;
  const Work limit = work_done() + 100 * millisecond;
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
  const double least_score =
      here_.rest.score + temperature_ * overlap * std::log(1 - random.uniform());
  const double first = random.log_uniform(std::max(pressure_, 1e-3), std::max(pressure_, 0.1));
  Basin basin = settle(soft, least_score, first);
  if (basin.rest.score < least_score) return;
  here_ = std::move(basin);
  if (here_.rest.score > best_.rest.score + 1e-4 * overlap) {
    best_ = here_;
    hops_left_ = patience_;
  }
  const auto same = [&](double score) {
    return std::abs(score - here_.rest.score) < 1e-4 * overlap;
  };
  if (here_.rest.prospect > record_ &&
      std::none_of(released_scores_.begin(), released_scores_.end(), same)) {
    released_scores_.push_back(here_.rest.score);
    release(here_, record_);
  }
}

Walker::Basin Walker::settle(const Packing& soft, double least_score, double first_pressure) {
  relaxer_.load(soft.centers, soft.radius);
  for (double pressure = first_pressure; pressure > 3 * pressure_; pressure /= pressure_step) {
    if (relaxer_.compress(pressure, {rough_tolerance, 1000, least_score}).prospect <
        least_score - (pressure_ * problem_.pitch(soft.radius) / 16))
      return {};
  }
  const Rest rest = relaxer_.compress(pressure_, {fine_tolerance, 2000, least_score});
  if (rest.score < least_score) return {};
  return {relaxer_.packing(), rest};
}

void Walker::release(const Basin& basin, double least_radius) {
  least_radius += least_radius > -HUGE_VAL ? problem_.slack(least_radius) / 10 : 0;
  if (basin.rest.prospect < least_radius) return;
  relaxer_.load(basin.soft.centers, basin.soft.radius);
  for (double pressure = pressure_ / pressure_step; pressure > last_pressure / pressure_step;
       pressure /= pressure_step) {
    const Rest rest = relaxer_.compress(pressure, {fine_tolerance, 4000, least_radius});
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
  record_ = std::max(record_, found_.back().packing.radius);
}

}  // namespace orbpack
