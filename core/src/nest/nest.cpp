#include "orbpack/nest.h"

#include <fmt/core.h>

#include "containers/mesh/triangle.h"
#include "nest/plate_solver.h"
#include "nest/solver.h"
#include "run/part_counts.h"
#include "run/run.h"
#include "run/threads.h"
#include "run/validate.h"

namespace orbpack {
namespace {

/// Refuses what no search could deliver, and returns about how many parts there will be.
double checked_count(const NestProblem& problem) {
  nesting::require_sound(problem);
  if (problem.parts.empty()) throw InputError("no part was given");
  if (problem.parts.size() > max_kinds) {
    throw InputError(
        fmt::format("{} kinds of part are over the limit of {}", problem.parts.size(), max_kinds));
  }
  require_length("gap", problem.rules.gap, 0);
  require_length("margin", problem.rules.margin, 0);

  double wanted = 0;
  double fitting = 0;
  std::size_t triangles = 0;
  for (const NestPart& part : problem.parts) {
    validate_part(part.name, part.quantity, part.turn.degrees);
    triangles += part.mesh.triangles.size();
    wanted += part.quantity.value_or(0);
    if (part.quantity) continue;
    const double boxes = nesting::stock_of(problem).container->volume() /
                         (mesh_bounds(part.mesh).sizes().array() + problem.rules.gap).prod();
    require_few_fit(part.name, boxes);
    fitting = std::max(fitting, std::min<double>(boxes, max_parts));
  }
  require_few_parts(wanted);
  if (triangles > max_part_triangles) {
    throw InputError(fmt::format("the parts have {} triangles, over the limit of {}", triangles,
                                 max_part_triangles));
  }
  return wanted + fitting;
}

void validate_start(std::span<const PlacedPart> start, std::size_t kinds) {
  for (const PlacedPart& placed : start) {
    if (placed.part >= kinds || !placed.pose.matrix().allFinite()) {
      throw InputError(
          "the nest to start from has a placement of no part, or one that is not finite");
    }
  }
}

Run::Cost nest_cost(const NestProblem& problem, double count) {
  double wanted = 0;
  for (const NestPart& part : problem.parts)
    wanted += part.quantity.value_or(0) * std::abs(mesh_volume(part.mesh));
  const double room = nesting::stock_of(problem).container->volume();
  // An order that cannot fit is only a question of how many do.
  const double held = wanted > room ? room / wanted : 1;
  const double root = std::sqrt(held * count);
  // Counting gains most from its starts. A length goes on gaining from all the work it gets.
  const bool by_length = nesting::is_fixed(problem) && held > 0.999;
  return {(by_length ? std::min(3 * root, 70.0) : std::min(1.8 * root, 30.0)) * second,
          held * count * millisecond};
}

/// Throws unless the nest has every quantity.
void require_quantities(const NestProblem& problem, const Nest& found, StopReason reason) {
  std::vector<PartCount> counts;
  for (const NestPart& part : problem.parts) counts.push_back({part.name, part.quantity, 0});
  for (const PlacedPart& placed : found.placements) ++counts[placed.part].placed;
  const auto is_met = [](const PartCount& part) {
    return part.placed >= part.quantity.value_or(0);
  };
  if (!found.placements.empty() && std::ranges::all_of(counts, is_met)) return;
  if (reason == StopReason::cancelled)
    throw Cancelled("the search was stopped before it had a nest that meets the request");
  throw too_few_fit(counts);
}

}  // namespace

NestResult nest(const NestProblem& problem, const NestSearchOptions& options) {
  const double count = checked_count(problem);
  validate(options.search);
  validate_start(options.start, problem.parts.size());
  const auto tuning = tuning_from<nesting::Tuning>(options.search.tuning);

  Run run(options.search);
  Best<Nest> best;
  std::unique_ptr<const checking::NestCertifier> certifier;
  const auto solve = [&](Budget& budget) {
    certifier = std::make_unique<checking::NestCertifier>(problem);
    if (const auto& flat = certifier->flat())
      return nesting::solve_in_plate(*certifier, *flat, options, budget, best, run.trace());
    const nesting::Order order(problem, certifier->surfaces(), tuning);
    const std::size_t workers =
        budget.timed() ? thread_count(options.search.threads) : run.tasks_per_round();
    nesting::Solver(order, *certifier, options, workers, best, run.trace()).solve(budget);
  };
  const auto certify = [&](const Nest& found) {
    NestCertificate certificate;
    run_on_threads(options.search.threads,
                   [&] { certificate = certifier->certify(found.placements); });
    return certificate;
  };
  const Nest nothing;
  const auto report = [&](const Nest* found, bool improved, double fraction) {
    const Nest& so_far = found != nullptr ? *found : nothing;
    const auto measure = [&] { return found != nullptr ? certify(*found) : NestCertificate(); };
    return !options.progress ||
           options.progress({so_far, improved, fraction, run.seconds(), measure});
  };
  const StopReason reason = run.spend<Nest>(nest_cost(problem, count), solve, best, report);

  Nest found = best.get() ? *best.get() : nothing;
  require_quantities(problem, found, reason);
  const NestCertificate certificate = certify(found);
  if (!certificate.meets_order())
    throw std::logic_error("the nest found was withheld because it failed its check");
  if (nesting::is_fixed(problem)) found.length = nesting::length_of(problem, certificate.extent);
  return {std::move(found), certificate, reason, run.seconds(), run.trace().stages()};
}

NestResult nest(const NestStock& stock, std::span<const NestPart> parts,
                const NestOptions& options) {
  return nest({{stock}, {parts.begin(), parts.end()}, {options.gap, options.margin, options.along}},
              NestSearchOptions{options.search, options.start, options.progress});
}

}  // namespace orbpack
