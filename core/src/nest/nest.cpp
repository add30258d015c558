#include "orbpack/nest.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "containers/mesh/triangle.h"
#include "nest/solver.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "run/run.h"
#include "run/threads.h"
#include "run/validate.h"

namespace orbpack {
namespace {

/// No turn is finer, in degrees: use a free turn about z for that.
constexpr double finest_turn = 0.1;

void validate_part(const NestPart& part) {
  if (part.quantity && (*part.quantity == 0 || *part.quantity > max_parts)) {
    throw InputError(fmt::format("the quantity of '{}' must be from 1 to {}, not {}", part.name,
                                 max_parts, *part.quantity));
  }
  const double degrees = part.turn.degrees;
  if (degrees != 0 && !(degrees >= finest_turn && degrees <= 360)) {
    throw InputError(fmt::format("the turn of '{}' must be from {} to 360 degrees, not {}",
                                 part.name, finest_turn, degrees));
  }
}

/// Refuses what no search could deliver, and returns about how many parts there will be.
double checked_count(const NestStock& stock, std::span<const NestPart> parts,
                     const NestOptions& options) {
  if (!stock.container) throw InputError("no stock was given");
  if (parts.empty()) throw InputError("no part was given");
  if (parts.size() > max_kinds) {
    throw InputError(
        fmt::format("{} kinds of part are over the limit of {}", parts.size(), max_kinds));
  }
  require_length("gap", options.gap, 0);
  require_length("margin", options.margin, 0);
  validate(options.search);

  double wanted = 0;
  double fitting = 0;
  std::size_t triangles = 0;
  for (const NestPart& part : parts) {
    validate_part(part);
    triangles += part.mesh.triangles.size();
    wanted += part.quantity.value_or(0);
    if (part.quantity) continue;
    const double boxes =
        stock.container->volume() / (mesh_bounds(part.mesh).sizes().array() + options.gap).prod();
    if (boxes > max_parts && std::isfinite(boxes)) {
      throw InputError(
          fmt::format("about {:.2g} of '{}' would fit, over the limit of {} parts; give a "
                      "quantity, or check the unit",
                      boxes, part.name, max_parts));
    }
    fitting = std::max(fitting, std::min<double>(boxes, max_parts));
  }
  if (wanted > max_parts)
    throw InputError(fmt::format("{} parts are over the limit of {}", wanted, max_parts));
  if (triangles > max_part_triangles) {
    throw InputError(fmt::format("the parts have {} triangles, over the limit of {}", triangles,
                                 max_part_triangles));
  }
  for (const PlacedPart& placed : options.start) {
    if (placed.part >= parts.size() || !placed.pose.matrix().allFinite()) {
      throw InputError(
          "the nest to start from has a placement of no part, or one that is not finite");
    }
  }
  return wanted + fitting;
}

/// The stock's volume over that of the parts with quantities, or 1 if that is more.
double share_held(const NestStock& stock, std::span<const NestPart> parts) {
  double wanted = 0;
  for (const NestPart& part : parts)
    wanted += part.quantity.value_or(0) * std::abs(mesh_volume(part.mesh));
  return wanted > stock.container->volume() ? stock.container->volume() / wanted : 1;
}

/// The work that the normal effort allows.
Work normal_nest_work(double count, bool fixed) {
  // Counting gains most from its starts. A length goes on gaining from all the work it gets.
  return fixed ? std::min(3 * std::sqrt(count), 70.0) * second
               : std::min(1.8 * std::sqrt(count), 30.0) * second;
}

DoesNotFit shortfall(std::span<const NestPart> parts, const Nest& best) {
  constexpr std::size_t most_named = 8;
  std::vector<std::size_t> counts(parts.size());
  for (const PlacedPart& placed : best.placements) ++counts[placed.part];
  std::size_t wanted = 0;
  std::size_t placed = 0;
  std::vector<std::string> lacking;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const std::size_t quantity = parts[k].quantity.value_or(0);
    wanted += quantity;
    placed += std::min(counts[k], quantity);
    if (counts[k] < quantity)
      lacking.push_back(fmt::format("{} of {} '{}'", counts[k], quantity, parts[k].name));
  }
  const bool all_named = lacking.size() == parts.size();
  if (lacking.size() > most_named) {
    lacking[most_named - 1] =
        fmt::format("too few of {} more kinds", lacking.size() - most_named + 1);
    lacking.resize(most_named);
  }
  return {fmt::format("only {} of {} parts fit: {}{}", placed, wanted, fmt::join(lacking, ", "),
                      all_named ? "" : ", and all the others"),
          placed, 0};
}

}  // namespace

Axis length_axis(const Container& stock, std::optional<Axis> along) {
  const Vec3 sizes = stock.bounds().sizes();
  int longest = 0;
  for (const int k : {1, 2}) longest = sizes[k] > (1 + 1e-9) * sizes[longest] ? k : longest;
  return along.value_or(static_cast<Axis>(longest));
}

double length_taken(const Container& stock, Axis along, const Bounds& extent, double margin) {
  const int axis = static_cast<int>(along);
  return extent.max()[axis] - stock.bounds().min()[axis] + margin;
}

std::optional<Vec3> plate_normal(const NestStock& stock) {
  const std::optional<Plate> plate = find_plate(stock);
  return plate ? std::optional(plate->normal) : std::nullopt;
}

NestResult nest(const NestStock& stock, std::span<const NestPart> parts,
                const NestOptions& options) {
  const double count = checked_count(stock, parts, options);
  const bool fixed =
      std::ranges::all_of(parts, [](const NestPart& part) { return part.quantity.has_value(); });
  Run run(options.search);
  Best<nesting::Entry> best;
  std::vector<PartSurface> surfaces;
  std::optional<nesting::Solver> solver;
  const auto solve = [&](Budget& budget) {
    surfaces = surfaces_of(parts);
    solver.emplace(stock, parts, surfaces, options, best);
    solver->solve(budget.timed() ? thread_count(options.search.threads) : run.tasks_per_round(),
                  budget);
  };
  const Nest nothing;
  const auto report = [&](const nesting::Entry* entry, bool improved, double fraction) {
    return !options.progress ||
           options.progress({entry ? entry->nest : nothing, improved, fraction, run.seconds()});
  };
  NestResult result;
  // An order that cannot fit is only a question of how many do.
  const double held = share_held(stock, parts);
  result.reason = run.spend<nesting::Entry>(
      {normal_nest_work(held * count, fixed && held > 0.999), held * count * millisecond}, solve,
      best, report);

  const auto entry = best.get();
  if (!entry || !solver || !solver->order().missing(entry->layout).empty()) {
    if (result.reason != StopReason::cancelled)
      throw shortfall(parts, entry ? entry->nest : nothing);
    throw Cancelled("the search was stopped before it had a nest that meets the request");
  }
  result.nest = entry->nest;
  run_on_threads(options.search.threads, [&] {
    result.certificate = solver->certifier().check(result.nest.placements, true);
  });
  if (!result.certificate.meets_order())
    throw std::logic_error("the nest found was withheld because it failed its check");
  if (fixed) {
    result.nest.length =
        length_taken(*stock.container, length_axis(*stock.container, options.along),
                     result.certificate.extent, options.margin);
  }
  result.seconds = run.seconds();
  return result;
}

}  // namespace orbpack
