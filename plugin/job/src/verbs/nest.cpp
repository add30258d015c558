#include <fmt/core.h>

#include <algorithm>

#include "input/inputs.h"
#include "input/notices.h"
#include "input/parts.h"
#include "input/vessel_hint.h"
#include "orbpack/job.h"
#include "orbpack/measures.h"
#include "output/checkpoint.h"
#include "output/figures.h"
#include "output/outputs.h"
#include "verbs/nest_outcome.h"

namespace orbpack::job {
namespace {

SavedNest read_start(const Request& request) {
  if (!request.packing && !request.nest) return {};
  SavedResult start = read_saved(request);
  if (auto* nest = std::get_if<SavedNest>(&start)) return std::move(*nest);
  throw InputError("--start needs a nest's JSON, and this is not one");
}

/// A start that comes with no parts carries its own job on.
NestSetup set_up(const Request& request, const SavedNest& start) {
  if (!request.parts.empty()) return {request, part_orders(request), {}};
  if (start.parts.empty()) throw InputError("name the parts to nest, or a nest with --start");
  return {request, part_orders(request, start), start};
}

/// The kind that a part of an earlier job has become: that of its file, or else that of its name.
std::optional<std::size_t> kind_now(const PartOrder& earlier, std::span<const PartKind> kinds) {
  std::optional<std::size_t> best;
  int best_score = 0;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    const PartOrder& order = kinds[kind].order;
    std::error_code missing;
    const bool same_file = order.file == earlier.file ||
                           std::filesystem::equivalent(order.file, earlier.file, missing);
    const int score = (same_file ? 2 : 0) + (order.name == earlier.name ? 1 : 0);
    if (score > best_score) best = kind;
    best_score = std::max(best_score, score);
  }
  return best;
}

std::vector<PlacedPart> start_placements(const Request& request, const SavedNest& start,
                                         NestOutcome& outcome) {
  if (request.parts.empty()) return start.placements;
  std::vector<std::optional<std::size_t>> kinds;
  for (const PartOrder& earlier : part_orders(request, start)) {
    if (const auto kind = kinds.emplace_back(kind_now(earlier, outcome.parts))) {
      note(outcome.notices, request, change_caveat(earlier, outcome.parts[*kind]));
    } else {
      note(outcome.notices, request,
           {fmt::format("the start's '{}' is left out: it is not among the parts", earlier.file)});
    }
  }
  std::vector<PlacedPart> placements;
  for (const auto& [part, pose] : start.placements) {
    if (const auto kind = kinds.at(part)) placements.push_back({*kind, pose});
  }
  return placements;
}

/// The quantities, and for the other parts about as many as a person would stack.
std::vector<std::size_t> expected_counts(const NestProblem& problem) {
  constexpr double stacked_share = 0.5;
  const auto open_kinds =
      std::ranges::count(problem.parts, std::optional<std::size_t>(), &NestPart::quantity);
  const double room = stacked_share * problem.stocks[0].container->volume();
  std::vector<std::size_t> counts;
  double total = 0;
  for (const NestPart& part : problem.parts) {
    const Bounds box = bounds_of(part.mesh.vertices);
    const double fitting = room / (box.sizes().array() + problem.rules.gap).prod() / open_kinds;
    counts.push_back(part.quantity.value_or(std::clamp<double>(fitting, 1, max_parts)));
    total += counts.back();
  }
  // Beyond max_parts the search refuses, and says why.
  if (total > max_parts) std::ranges::fill(counts, 1);
  return counts;
}

Status nest_status(const NestOutcome& base, const NestProgress& progress) {
  Status status;
  status.fraction = progress.fraction;
  status.seconds = progress.seconds;
  status.count = progress.best.placements.size();
  for (const PlacedPart& placed : progress.best.placements) {
    status.density += base.parts[placed.part].volume / base.container.oracle->volume();
  }
  status.length = progress.best.length;
  return status;
}

bool meets_quantities(std::span<const NestPart> parts, const Nest& nest) {
  std::vector<std::size_t> counts(parts.size());
  for (const PlacedPart& placed : nest.placements) ++counts[placed.part];
  return std::ranges::equal(parts, counts, [](const NestPart& part, std::size_t count) {
    return count >= part.quantity.value_or(0);
  });
}

NestResult search_nest(const NestSetup& setup, const NestSearchOptions& options) try {
  return nest(setup.problem(), options);
} catch (const DoesNotFit& refusal) {
  throw with_hint(refusal, setup.base.container);
}

}  // namespace

NestOutcome run_nest(const Request& request, const Observer& observer) {
  check_files(request.output, input_files(request));
  const SavedNest start = read_start(request);
  NestSetup setup = set_up(request, start);
  NestOutcome& base = setup.base;
  base.seed = request.search.seed;
  check_room(base, request.output, expected_counts(setup.problem()));

  Checkpoint checkpoint(request, observer.notice, Checkpoint::Content::nest);
  const auto follow = [&](const NestProgress& progress) {
    if (observer.progress && !observer.progress(nest_status(base, progress))) return false;
    if (!meets_quantities(setup.problem().parts, progress.best)) return true;
    checkpoint.update_nest(progress, [&] {
      NestOutcome interim = setup.outcome_of(progress.best.placements, progress.certificate());
      interim.search.emplace();
      return interim;
    });
    return true;
  };
  const NestSearchOptions options{request.search.search_options(),
                                  start_placements(request, start, base), follow};
  setup.prepare_to_judge(options.start, request.search.threads);

  NestResult result = search_nest(setup, options);
  std::ranges::stable_sort(result.nest.placements, {}, &PlacedPart::part);
  NestOutcome outcome = setup.outcome_of(std::move(result.nest.placements), result.certificate);
  outcome.search = {result.reason, result.seconds, std::move(result.stages)};
  note(outcome.notices, request, plate_caveat(outcome));
  note(outcome.notices, request, hint_after_success(outcome.container));
  write_outputs(outcome, request.output);
  checkpoint.discard();
  return outcome;
}

}  // namespace orbpack::job
