#include "orbpack/pack.h"

#include <fmt/core.h>

#include "certify/require_valid.h"
#include "certify/tolerance.h"
#include "containers/wrapper.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "pack/ball_search.h"
#include "pack/sizes/given_sizes.h"
#include "relax/newton_polish.h"

namespace orbpack {
namespace {

Certificate require_valid(const Container& container, const Packing& packing,
                          const Options& options) {
  Certificate certificate =
      certify(container, packing, options.gap, options.margin, options.threads);
  require_valid(certificate);
  return certificate;
}

DoesNotFit no_ball_fits(double radius, double largest) {
  if (largest <= 0) return {"the margin leaves no room for a ball", 0, 0};
  return {fmt::format("no ball of radius {:.9g} fits: the largest that does has radius {:.9g}",
                      radius, largest),
          0, largest};
}

/// Refuses what no search could deliver, before one starts.
void require_feasible(const BallSearch& search, const Options& options) {
  // Up to this count a search is soon over, and says more than an estimate does.
  constexpr std::size_t quickly_searched = 200;
  const Problem& problem = search.problem();
  const double largest = search.largest_radius();
  if (largest <= 0) throw no_ball_fits(0, largest);
  if (!options.radius) return;
  const double radius = *options.radius;
  if (radius > surely_too_large * largest && options.count.value_or(1) == 1)
    throw no_ball_fits(radius, largest);
  const double estimate = problem.estimate_count(radius);
  if (!options.count && estimate > max_balls) {
    throw InputError(
        fmt::format("radius {:.9g} would mean about {:.2g} balls, over the limit of {}; check the "
                    "unit of the size",
                    radius, estimate, max_balls));
  }
  const std::size_t count = options.count.value_or(0);
  if (count > quickly_searched && count * ball_volume(radius) > problem.container.volume()) {
    const double fitting = std::clamp(problem.radius_at_density(count, 0.6), 0.0, largest);
    throw DoesNotFit(
        fmt::format(
            "{} balls of radius {:.9g} have more volume than the container: about {:.0f} "
            "would fit at most, or all at a radius of about {:.2g}; check the unit of the size",
            count, radius, radius > largest ? 0 : estimate, fitting),
        0, 0);
  }
}

double radius_without_give(const Problem& problem, Packing packing) {
  Spacing strict = problem.spacing();
  packing.radius += std::exchange(strict.give, 0);
  const StopFlag never = false;
  Work work = 0;
  return harden({problem.container, strict, never}, packing, work).radius;
}

/// The packing that answers the goal, or the reason why there is none.
const Packing& answer(const BallSearch& search, const Options& options, const Summary& summary) {
  const auto most = search.records().most();
  const auto largest = search.records().largest();
  double radius = largest ? std::max(largest->packing.radius, 0.0) : 0;
  if (options.count ? (options.radius ? search.records().goal_reached().load() : radius > 0)
                    : most != nullptr) {
    return search.records().best().get()->packing;
  }
  if (summary.reason == StopReason::cancelled) {
    throw Cancelled("the search was stopped before it had a packing that meets the request");
  }
  if (!options.count) {
    if (*options.radius > search.largest_radius())
      throw no_ball_fits(*options.radius, search.largest_radius());
    throw DoesNotFit(
        fmt::format("this method found no place for a ball of radius {:.9g}", *options.radius), 0,
        0);
  }
  if (!options.radius) {
    throw DoesNotFit(
        fmt::format("the gap and the margin leave no room for {} balls", *options.count), 0, 0);
  }
  if (radius > 0) radius = radius_without_give(search.problem(), largest->packing);
  const std::size_t placed = most ? most->packing.centers.size() : 0;
  const std::string advice = radius > 0
                                 ? fmt::format("all would at radius {:.9g}", radius * (1 - 1e-8))
                                 : "the gap and the margin leave no room for all at any size";
  throw DoesNotFit(fmt::format("only {} of {} balls of radius {:.9g} fit; {}", placed,
                               *options.count, *options.radius, advice),
                   placed, radius);
}

/// Shrinks or grows centers from a stock of unknown scale to where they allow the largest radius in
/// the container itself: where the wall and the nearest pair limit it alike.
Centers start_in_unit_stock(const Container& container, const Spacing& spacing, const Vec3& pivot,
                            const Centers& start) {
  if (start.size() < 2) return {};
  const double spread = certify(container, {0, start}).least_gap / spacing.pitch_slope;
  if (spread == 0) return {};
  const double deviation = container.traits().deviation;
  const auto moved = [&](const Vec3& center, double factor) {
    return Vec3(pivot + factor * (center - pivot));
  };
  double low = 0;
  double high = container.bounds().sizes().maxCoeff() / spread;
  for (int step = 0; step < 64; ++step) {
    const double factor = (low + high) / 2;
    const auto clear = [&](const Vec3& center) {
      return container.distance(moved(center, factor)) - deviation >= factor * spread;
    };
    (std::all_of(start.begin(), start.end(), clear) ? low : high) = factor;
  }
  Centers centers;
  for (const Vec3& center : start) centers.push_back(moved(center, low));
  return centers;
}

}  // namespace

Result pack(const Container& container, const Options& options) {
  validate(options);
  if (!options.sizes.empty()) return pack_sizes(container, options);
  const Spacing spacing{options.gap, options.margin, 2,
                        usable_tolerance(container, options.radius.value_or(0))};
  BallSearch search(container, spacing, options);
  require_feasible(search, options);
  const Summary summary = search.run(options.progress);
  Result result{answer(search, options, summary), summary};
  result.certificate = require_valid(container, result.packing, options);
  if (options.along) {
    result.length = length_along(container, result.packing, *options.along, options.margin);
  }
  return result;
}

// Shrinking the stock by s is growing the balls, the gap and the margin by 1/s. So this is the
// largest radius in the given container, for balls that include their margin.
Stock smallest_stock(const Container& container, const Options& options) {
  validate(options);
  if (!options.sizes.empty()) return stock_for_sizes(container, options);
  if (!options.count || !options.radius) throw InputError("a stock needs both a count and a size");
  if (options.along) throw InputError("a stock is scaled as a whole, not cut along an axis");
  const double clearance = *options.radius + options.margin;
  const Spacing spacing{.pitch_slope = (2 * *options.radius + options.gap) / clearance};
  const Vec3 pivot = container.centroid();
  const auto in_stock = [&](const Packing& found) {
    Stock stock{clearance / found.radius, {*options.radius, found.centers}, {}};
    for (Vec3& center : stock.packing.centers) center = pivot + stock.scale * (center - pivot);
    return stock;
  };

  Options unscaled = options;
  unscaled.radius.reset();
  unscaled.start = start_in_unit_stock(container, spacing, pivot, options.start);
  const auto report = [&](const Progress& progress) {
    const Stock stock = progress.best.radius > 0 ? in_stock(progress.best) : Stock{};
    return options.progress(
        {stock.packing, progress.improved, progress.fraction, progress.seconds, stock.scale});
  };
  BallSearch search(container, spacing, unscaled);
  const Summary summary = search.run(options.progress ? std::function(report) : nullptr);
  Stock stock = in_stock(answer(search, unscaled, summary));
  stock.summary = summary;
  if (auto& lattice = stock.summary.lattice) {
    lattice->pose.translation() = pivot + stock.scale * (lattice->pose.translation() - pivot);
  }
  stock.certificate =
      require_valid(*scaled(unowned(container), stock.scale, pivot), stock.packing, options);
  return stock;
}

double length_along(const Container& container, const Packing& packing, int axis, double margin) {
  double highest = -HUGE_VAL;
  for (std::size_t ball = 0; ball < packing.centers.size(); ++ball) {
    highest = std::max(highest, packing.centers[ball][axis] + packing.radius_of(ball));
  }
  return highest + margin - container.bounds().min()[axis];
}

Ball largest_ball(const Container& container) {
  const StopFlag never = false;
  return Landmarks(Problem(container, {}, never)).largest_ball;
}

}  // namespace orbpack
