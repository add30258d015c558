#include "orbpack/cut.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "flat/solver.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "run/part_counts.h"
#include "run/run.h"
#include "run/validate.h"

namespace orbpack {
namespace {

void validate_flat(const char* what, const std::string& name, const Region& region,
                   std::optional<double> thickness) {
  const Bounds2 box = bounds_of(region);
  const double area = area_of(region);
  if (!(area > 0) || !std::isfinite(area) || box.sizes().minCoeff() < min_length ||
      std::max(box.max().maxCoeff(), -box.min().minCoeff()) > max_length) {
    throw InputError(fmt::format("the {} '{}' must have an area, and lengths from {} to {}", what,
                                 name, min_length, max_length));
  }
  if (thickness) require_length("thickness", *thickness, min_length);
}

/// Refuses what no search could deliver, and returns about how many parts there will be.
double checked_cut_count(const CutProblem& problem) {
  if (problem.sheets.empty()) throw InputError("no sheet was given");
  if (problem.parts.empty()) throw InputError("no part was given");
  if (problem.parts.size() > max_flat_kinds) {
    throw InputError(fmt::format("{} kinds of part are over the limit of {}", problem.parts.size(),
                                 max_flat_kinds));
  }
  require_length("gap", problem.rules.gap, 0);
  require_length("margin", problem.rules.margin, 0);
  if (problem.rules.along == Axis::z) throw InputError("a sheet's length is along x or y, not z");
  double room = 0;
  for (const Sheet& sheet : problem.sheets) {
    validate_flat("sheet", sheet.name, sheet.region, sheet.thickness);
    require(sheet.count != 0U, "count of a sheet", "at least 1", 0);
    room += sheet.count.value_or(1) * area_of(sheet.region);
  }
  double wanted = 0;
  double filling = 0;
  std::size_t vertices = 0;
  for (const CutPart& part : problem.parts) {
    validate_flat("part", part.name, part.profile.region, part.thickness);
    validate_part(part.name, part.quantity, part.turn.degrees);
    for (const Loop& loop : part.profile.region) vertices += loop.size();
    wanted += part.quantity.value_or(0);
    if (part.quantity) continue;
    const Vec2 sizes = bounds_of(part.profile.region).sizes().array() + problem.rules.gap;
    filling = std::max(filling, room / sizes.prod());
    require_few_fit(part.name, room / sizes.prod());
  }
  require_few_parts(wanted);
  if (vertices > max_profile_vertices) {
    throw InputError(fmt::format("the parts have {} vertices, over the limit of {}", vertices,
                                 max_profile_vertices));
  }
  return wanted + filling;
}

void refuse_misfits(const CutProblem& problem) {
  std::vector<std::string> names;
  for (const std::size_t k : flat::misfits(problem)) {
    const CutPart& part = problem.parts[k];
    const Pose2 square(Eigen::Rotation2Dd(grain_angle(part.profile.region)));
    const Vec2 sizes = bounds_of(moved(square, part.profile.region)).sizes();
    const auto is_as_thick = [&](const Sheet& sheet) {
      return problem.agree(sheet.thickness, part.thickness);
    };
    names.push_back(
        std::ranges::any_of(problem.sheets, is_as_thick)
            ? fmt::format("'{}' ({:.6g} × {:.6g})", part.name, sizes.x(), sizes.y())
            : fmt::format("'{}' ({:.6g} thick)", part.name, part.thickness.value_or(0)));
  }
  if (names.empty()) return;
  throw DoesNotFit(fmt::format("no sheet takes {} in any allowed turn{}", fmt::join(names, ", "),
                               problem.rules.margin > 0 ? " with this margin" : ""),
                   0, 0);
}

DoesNotFit cut_shortfall(const CutProblem& problem, const CutPlan& plan) {
  std::vector<PartCount> counts;
  for (const CutPart& part : problem.parts) counts.push_back({part.name, part.quantity, 0});
  for (const PlacedProfile& placed : plan.placements) ++counts[placed.part].placed;
  return too_few_fit(counts);
}

}  // namespace

CutResult cut(const CutProblem& problem, const CutOptions& options) {
  const double count = checked_cut_count(problem);
  validate(options.search);
  Run run(options.search);
  refuse_misfits(problem);

  Best<CutResult> best;
  bool at_bound = false;
  const auto solve = [&](Budget& budget) {
    at_bound = flat::solve(problem, options.start, options.search, budget, run.trace(),
                           [&](const CutPlan& plan, const CutCertificate& certificate) {
                             best.set({plan, certificate});
                           });
  };
  const CutPlan nothing;
  const auto report = [&](const CutResult* found, bool improved, double fraction) {
    return !options.progress || options.progress({found != nullptr ? found->plan : nothing,
                                                  improved, fraction, run.seconds()});
  };
  const Work normal = std::min(3 * std::sqrt(count), 60.0) * second;
  const StopReason reason =
      run.spend<CutResult>({normal, count * 0.1 * millisecond}, solve, best, report);

  const auto found = best.get();
  if (!found || !found->certificate.meets_order()) {
    if (reason != StopReason::cancelled)
      throw cut_shortfall(problem, found ? found->plan : nothing);
    throw Cancelled("the search was stopped before it had placed all the parts");
  }
  return {found->plan, found->certificate, at_bound ? StopReason::nothing_to_gain : reason,
          run.seconds(), run.trace().stages()};
}

}  // namespace orbpack
