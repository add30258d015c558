#include "orbpack/pack.h"

#include <fmt/core.h>

#include "certify/certify_found.h"
#include "certify/tolerance.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "orbpack/measures.h"
#include "pack/ball_search.h"
#include "pack/context/effort.h"
#include "pack/context/unit_stock.h"
#include "pack/sizes/given_sizes.h"
#include "relax/newton_polish.h"

namespace orbpack {
namespace {

DoesNotFit no_ball_fits(double radius, double largest) {
  if (largest <= 0) return {"the margin leaves no room for a ball", 0, 0};
  return {fmt::format("no ball of radius {:.9g} fits: the largest that does has radius {:.9g}",
                      radius, largest),
          0, largest};
}

/// Refuses what no search could deliver, before one starts.
void require_feasible(const BallSearch& search, const Options& options) {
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

Centers start_in(const UnitStock& unit, const Container& container, const Centers& start) {
  if (start.size() < 2) return {};
  const double spread = certify(container, {0, start}).least_gap / unit.spacing().pitch_slope;
  const double deviation = container.traits().deviation;
  const auto wall_allows = [&](const Packing& balls) {
    return std::ranges::all_of(balls.centers, [&](const Vec3& center) {
      return container.distance(center) - deviation >= balls.radius;
    });
  };
  return unit.fitted(start, spread, wall_allows).centers;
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
  result.certificate =
      certify_found(container, result.packing, options.gap, options.margin, options.threads);
  if (options.along) {
    result.length = length_along(container, result.packing, *options.along, options.margin);
  }
  return result;
}

Stock smallest_stock(const Container& container, const Options& options) {
  validate(options);
  if (!options.sizes.empty()) return stock_for_sizes(container, options);
  if (!options.count || !options.radius) throw InputError("a stock needs both a count and a size");
  if (options.along) throw InputError("a stock is scaled as a whole, not cut along an axis");
  const UnitStock unit(container, options, {*options.radius, {}});
  Options unscaled = options;
  unscaled.radius.reset();
  unscaled.start = start_in(unit, container, options.start);
  BallSearch search(container, unit.spacing(), unscaled);
  const Summary summary = search.run(unit.reporter());
  const Packing& best = answer(search, unscaled, summary);
  return unit.certified(unit.enlarged(best.centers, best.radius), summary);
}

double length_along(const Container& container, const Packing& packing, int axis, double margin) {
  return top_of(packing, axis) + margin - container.bounds().min()[axis];
}

Ball largest_ball(const Container& container) {
  const StopFlag never = false;
  return Landmarks(Problem(container, {}, never)).largest_ball;
}

}  // namespace orbpack
