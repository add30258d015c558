#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "input/cut_hints.h"
#include "input/cut_notices.h"
#include "input/inputs.h"
#include "input/notices.h"
#include "input/part_files.h"
#include "input/sheets.h"
#include "orbpack/cut_files.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/checkpoint.h"
#include "output/cut_json.h"
#include "output/preview.h"
#include "support/text.h"
#include "verbs/cut_outcome.h"

namespace orbpack::job {
namespace {

std::optional<SavedCut> read_start_plan(const Request& request) {
  if (!request.packing && !request.nest && !request.plan) return std::nullopt;
  SavedResult start = read_saved(request);
  if (auto* plan = std::get_if<SavedCut>(&start)) return std::move(*plan);
  throw InputError("--start needs the JSON of a cutting plan, and this is not one");
}

/// The kind that each part of an earlier job has become: that of its name, or else of its solid.
std::vector<std::optional<std::size_t>> parts_now(const Request& request, const SavedCut& start,
                                                  std::span<const CutSource> sources) {
  std::map<std::string, std::size_t> by_name;
  std::map<std::pair<std::filesystem::path, std::size_t>, std::size_t> by_solid;
  const auto solid_of = [](const std::string& file, const PartOrder& order) {
    return std::pair(std::filesystem::absolute(file).lexically_normal(), order.solid.value_or(1));
  };
  for (std::size_t kind = 0; kind < sources.size(); ++kind) {
    const PartOrder& order = sources[kind].order;
    by_name.emplace(order.name, kind);
    by_solid.emplace(solid_of(order.file, order), kind);
  }
  std::vector<std::optional<std::size_t>> kinds;
  for (const PartOrder& earlier : start.parts) {
    const auto named = by_name.find(earlier.name);
    const auto same = by_solid.find(solid_of(saved_path(earlier.file, request), earlier));
    kinds.emplace_back();
    if (same != by_solid.end()) kinds.back() = same->second;
    if (named != by_name.end()) kinds.back() = named->second;
  }
  return kinds;
}

/// The sheets of a start, as those of its own kinds or else of the first.
std::vector<UsedSheet> sheets_now(const Request& request, const SavedCut& start,
                                  const CutOutcome& outcome) {
  std::vector<UsedSheet> sheets;
  for (const UsedSheet& earlier : start.sheets) {
    const std::string file = saved_path(start.supply[earlier.kind].file, request);
    const auto same = std::ranges::find_if(
        outcome.supply, [&](const SheetOrder& kind) { return same_file(kind.file, file); });
    const std::size_t kind = same == outcome.supply.end() ? 0 : same - outcome.supply.begin();
    sheets.push_back(sheet_as(outcome.problem, kind, earlier));
  }
  return sheets;
}

/// What of a start belongs to the outcome's problem. The search judges whether it is of use.
CutPlan start_plan(const Request& request, const SavedCut& start, CutOutcome& outcome) {
  const auto kinds = parts_now(request, start, outcome.sources);
  const std::vector<UsedSheet> sheets = sheets_now(request, start, outcome);
  outcome.plan.sheets = sheets;
  std::set<std::string> lost;
  std::map<std::size_t, std::vector<PlacedProfile>> by_sheet;
  for (std::size_t k = 0; k < start.placements.size(); ++k) {
    const auto& [part, matrix] = start.placements[k];
    const PlacedProfile placed{kinds[part].value_or(0), start.sheet_of[k]};
    if (const auto pose = kinds[part] ? pose_in_sheet(outcome, placed, matrix) : std::nullopt) {
      by_sheet[placed.sheet].push_back({placed.part, 0, *pose});
    } else {
      lost.insert(start.parts[part].name);
    }
  }
  if (!lost.empty()) {
    note(outcome.notices, request,
         {"of the start, what is not among the parts or has moved in its file is left out: " +
          listed(in_quotes({lost.begin(), lost.end()}))});
  }

  CutPlan plan;
  for (const auto& [sheet, placements] : by_sheet) {
    for (const PlacedProfile& placed : placements) {
      plan.placements.push_back({placed.part, plan.sheets.size(), placed.pose});
    }
    plan.sheets.push_back(sheets[sheet]);
  }
  return plan;
}

/// Gives an outcome a search's best so far, with as much of a certificate as its figures need.
void show_plan(CutOutcome& outcome, const CutPlan& plan) {
  outcome.plan = plan;
  std::vector<Bounds2>& extents = outcome.certificate.extents;
  extents.assign(plan.sheets.size(), Bounds2());
  for (const auto& [part, sheet, pose] : plan.placements) {
    extents[sheet].extend(bounds_of(moved(pose, outcome.problem.parts[part].profile.region)));
  }
}

Status plan_status(const CutOutcome& outcome) {
  const CutFigures figures = cut_figures(outcome);
  Status status;
  status.count = figures.parts;
  status.density = figures.yield();
  status.length = figures.length;
  status.sheets = figures.sheets;
  return status;
}

CutResult search_plan(CutOutcome& outcome, CutPlan start, const Request& request,
                      const Observer& observer, Checkpoint& checkpoint) {
  Preview preview(request.preview);
  Status status;
  const auto follow = [&](const CutProgress& progress) {
    if (progress.improved && !progress.best.placements.empty()) {
      show_plan(outcome, progress.best);
      status = plan_status(outcome);
    }
    status.fraction = progress.fraction;
    status.seconds = progress.seconds;
    if (status.count > 0) {
      preview.update(progress.improved, progress.seconds,
                     [&](std::ostream& out) { write_preview_json(out, outcome); });
    }
    if (observer.progress && !observer.progress(status)) return false;
    checkpoint.update_cut(progress, [&] {
      CutOutcome interim = outcome;
      interim.plan = progress.best;
      interim.certificate = certify_cut(outcome.problem, progress.best, request.search.threads);
      interim.search.emplace();
      return interim;
    });
    return true;
  };

  try {
    return cut(outcome.problem, {request.search.search_options(), std::move(start), follow});
  } catch (const DoesNotFit& refusal) {
    std::vector<std::string> clauses = fit_hints(outcome);
    clauses.insert(clauses.begin(), refusal.what());
    throw DoesNotFit(fmt::to_string(fmt::join(clauses, "; ")), refusal.count(), refusal.radius());
  }
}

}  // namespace

CutOutcome run_cut(const Request& request, const Observer& observer) {
  const std::optional<SavedCut> start = read_start_plan(request);
  if (request.parts.empty() && !start) {
    throw InputError("name a sheet and then the parts to cut, or a plan with --start");
  }
  // A start that comes with no parts carries its own job on.
  CutOutcome outcome = request.parts.empty() ? stated_cut(request, *start) : stated_cut(request);
  outcome.seed = request.search.seed;
  note(outcome.notices, request, tiny_caveat(outcome));

  Checkpoint checkpoint(request, observer.notice, Checkpoint::Content::plan);
  CutResult result = search_plan(outcome, start ? start_plan(request, *start, outcome) : CutPlan(),
                                 request, observer, checkpoint);
  outcome.plan = std::move(result.plan);
  std::ranges::stable_sort(outcome.plan.placements, {}, [](const PlacedProfile& placed) {
    return std::pair(placed.sheet, placed.part);
  });
  outcome.certificate = std::move(result.certificate);
  outcome.search = {result.reason, result.seconds, std::move(result.stages)};
  note(outcome.notices, request, thickness_caveat(outcome));
  deliver(outcome, request);
  checkpoint.discard();
  return outcome;
}

}  // namespace orbpack::job
