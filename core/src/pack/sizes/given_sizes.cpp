#include "pack/sizes/given_sizes.h"

#include <fmt/core.h>

#include <algorithm>

#include "certify/certify_found.h"
#include "orbpack/errors.h"
#include "pack/context/effort.h"
#include "pack/context/unit_stock.h"
#include "pack/sizes/swap_search.h"

namespace orbpack {
namespace {

std::vector<double> descending_radii(const SizeCounts& sizes) {
  std::vector<double> radii;
  for (const auto& [diameter, count] : sizes) radii.insert(radii.end(), count, diameter / 2);
  std::ranges::sort(radii, std::greater());
  return radii;
}

/// The options for a list that has one size only.
Options as_equal_balls(Options options, const std::vector<double>& radii) {
  options.sizes.clear();
  options.count = radii.size();
  options.radius = radii.front();
  return options;
}

void require_plain_search(const Options& options, std::size_t count) {
  if (options.method != Method::automatic) {
    throw InputError("the paper's methods place equal balls only, not a list of sizes");
  }
  if (options.along) throw InputError("only equal balls can be gathered along an axis");
  if (!options.start.empty() && options.start.size() != count) {
    throw InputError(fmt::format("the packing to start from has {} balls, but the sizes list {}",
                                 options.start.size(), count));
  }
}

/// The best configuration, or the reason why there is none.
Configuration outcome_of(const SwapSearch& search, const Summary& summary, double least_radius) {
  const auto best = search.best();
  if (best && search.list().problem.reaches(best->radius, least_radius)) return *best;
  if (summary.reason == StopReason::cancelled) {
    throw Cancelled("the search was stopped before it had a packing that meets the request");
  }
  const std::size_t count = search.list().radii.size();
  if (!best) {
    throw DoesNotFit(fmt::format("the gap and the margin leave no room for {} balls", count), 0, 0);
  }
  throw DoesNotFit(fmt::format("the {} balls do not fit; they would at {:.2f}% of their sizes",
                               count, std::floor(1e4 * best->radius / least_radius) / 100),
                   0, best->radius);
}

Configuration start_of_list(const UnitStock& unit, const SizeList& list, const Centers& start) {
  const double radius = list.allowed_by_pairs({start, 1.5 * list.radii.front()});
  const Packing fitted = unit.fitted(start, radius, [&](const Packing& balls) {
    return list.allowed_by_wall(balls.centers) >= balls.radius;
  });
  return fitted.centers.empty() ? Configuration{} : list.hardened({fitted.centers, fitted.radius});
}

}  // namespace

Result pack_sizes(const Container& container, const Options& options) {
  const std::vector<double> radii = descending_radii(options.sizes);
  if (radii.front() == radii.back()) return pack(container, as_equal_balls(options, radii));
  require_plain_search(options, radii.size());
  const double fraction = radii.size() * mean_volume(options.sizes) / container.volume();
  if (radii.size() > quickly_searched && fraction > 1) {
    throw DoesNotFit(
        fmt::format("the {} balls have {:.3g} times the volume of the container; check "
                    "the unit of the sizes",
                    radii.size(), fraction),
        0, 0);
  }

  SwapSearch search(container, {options.gap, options.margin}, options, radii);
  if (!options.start.empty()) search.offer(search.list().hardened({options.start, radii.front()}));
  const Summary summary = search.run(true, options.progress);
  Result result{mixed_packing(outcome_of(search, summary, radii.front()).centers, radii), summary};
  result.certificate =
      certify_found(container, result.packing, options.gap, options.margin, options.threads);
  return result;
}

Stock stock_for_sizes(const Container& container, const Options& options) {
  const std::vector<double> radii = descending_radii(options.sizes);
  if (radii.front() == radii.back())
    return smallest_stock(container, as_equal_balls(options, radii));
  require_plain_search(options, radii.size());
  std::vector<double> clearances = radii;
  for (double& clearance : clearances) clearance += options.margin;
  const UnitStock unit(container, options, {radii.front(), {}, radii});
  SwapSearch search(container, unit.spacing(), options, clearances);
  if (!options.start.empty()) search.offer(start_of_list(unit, search.list(), options.start));
  const Summary summary = search.run(false, unit.reporter());
  const Configuration best = outcome_of(search, summary, 0);
  return unit.certified(unit.enlarged(best.centers, best.radius), summary);
}

}  // namespace orbpack
