#include "verbs/cut_outcome.h"

#include <fmt/core.h>

#include <cmath>

#include "input/cut_parts.h"
#include "input/inputs.h"
#include "input/notices.h"
#include "input/part_files.h"
#include "input/sheets.h"
#include "orbpack/cut_files.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/cut_outputs.h"

namespace orbpack::job {
namespace {

void refuse_other_options(const Request& request) {
  const auto refuse = [](bool given, std::string_view option) {
    if (given) throw InputError(fmt::format("{} is not for a cutting plan", option));
  };
  refuse(request.search.radius.has_value(), "--radius or --diameter");
  refuse(request.part.has_value(), "--part");
  refuse(request.scale.has_value(), "--scale");
  refuse(request.periodic.has_value(), "--periodic");
  refuse(request.solid || request.all_solids, "--solid");
  refuse(request.inside, "--inside");
  refuse(request.level.has_value(), "--level");
  refuse(!request.around.empty(), "--around");
  refuse(request.along == Axis::z, "--along z");
}

/// Reads the sheets and the parts into an outcome that has its rules.
void read_problem(CutOutcome& outcome, const Request& request, std::vector<SheetOrder> sheets,
                  std::span<const PartOrder> orders) {
  refuse_other_options(request);
  outcome.inputs = input_files(request);
  check_cut_files(request.output, outcome.inputs);
  read_sheets(outcome, request, std::move(sheets));

  CutParts parts = read_cut_parts(request, orders, outcome.problem.sheets);
  outcome.problem.parts = std::move(parts.kinds);
  outcome.sources = std::move(parts.sources);
  outcome.left_out = std::move(parts.left_out);
  outcome.inputs.insert(outcome.inputs.end(), parts.inputs.begin(), parts.inputs.end());
  outcome.notices.insert(outcome.notices.end(), parts.notices.begin(), parts.notices.end());

  check_cut_files(request.output, outcome.inputs);
  check_room(outcome, request.output);
  note(outcome.notices, request, ignored_options(request.output));
}

}  // namespace

CutOutcome stated_cut(const Request& request) {
  CutOutcome outcome;
  outcome.problem.rules = {request.gap.value_or(0), request.margin.value_or(0), request.along};
  read_problem(outcome, request, sheet_orders(request), request.parts);
  return outcome;
}

CutOutcome stated_cut(const Request& request, const SavedCut& saved) {
  std::vector<PartOrder> orders = saved.parts;
  for (PartOrder& order : orders) {
    order.file = saved_path(order.file, request);
    if (request.turn) order.turn = request.turn;
    if (request.flip) order.flip = true;
  }
  CutOutcome outcome;
  outcome.problem.rules = {request.gap.value_or(saved.rules.gap),
                           request.margin.value_or(saved.rules.margin),
                           request.along ? request.along : saved.rules.along};
  read_problem(outcome, request, sheet_orders(request, saved, outcome.notices), orders);
  return outcome;
}

std::optional<Pose2> pose_in_sheet(const CutOutcome& outcome, PlacedProfile placed,
                                   const Pose& matrix) {
  constexpr double exact = 1e-12;
  constexpr double rounded = 1e-5;  // Allows for six digits.
  const Pose of_profile = matrix * outcome.sources[placed.part].frame;
  Vec2 x = of_profile.linear().col(0).head<2>();
  x = (x.array().abs() < exact).select(0, x);
  if (std::abs(x.norm() - 1) > exact) x.normalize();
  const bool face_down = of_profile(2, 2) < 0;
  placed.pose.linear() << x, face_down ? Vec2(-left_of(x)) : left_of(x);
  placed.pose.translation() = of_profile.translation().head<2>();

  const Pose meant = solid_pose(outcome, placed);
  const double reach = 1 + matrix.translation().norm() + of_profile.translation().norm();
  Vec3 shift = meant.translation() - matrix.translation();
  if (!outcome.sources[placed.part].body) shift.z() = 0;  // A drawing is as thick as any sheet.
  const bool lies_flat = x.norm() > 0 && (meant.linear() - matrix.linear()).norm() < rounded &&
                         shift.norm() < rounded * reach;
  return lies_flat ? std::optional(placed.pose) : std::nullopt;
}

UsedSheet sheet_as(const CutProblem& problem, std::size_t kind, const UsedSheet& saved) {
  const std::optional<double> own = problem.sheets[kind].thickness;
  return {kind, own ? own : saved.thickness};
}

CutOutcome verify_cut(const Request& request, const SavedCut& saved) {
  Request whole = request;
  whole.thickness.reset();
  whole.material.clear();
  CutOutcome outcome = stated_cut(whole, saved);
  outcome.seed = saved.seed;

  CutPlan& plan = outcome.plan;
  for (const UsedSheet& sheet : saved.sheets) {
    plan.sheets.push_back(sheet_as(outcome.problem, sheet.kind, sheet));
  }
  for (const auto& [part, matrix] : saved.placements) {
    PlacedProfile placed{part, saved.sheet_of[plan.placements.size()]};
    const std::optional<Pose2> pose = pose_in_sheet(outcome, placed, matrix);
    if (!pose) {
      throw InputError(fmt::format(
          "placement {} does not lay the part '{}' flat in its sheet: its matrix tilts, lifts, "
          "scales or mirrors it, or the part has moved in its file",
          plan.placements.size() + 1, outcome.problem.parts[part].name));
    }
    placed.pose = *pose;
    plan.placements.push_back(placed);
  }
  outcome.certificate = certify_cut(outcome.problem, plan, request.search.threads);
  return outcome;
}

void deliver(CutOutcome& outcome, const Request& request) {
  WrittenFiles written = write_cut_files(outcome, request.output);
  outcome.written = std::move(written.files);
  note(outcome.notices, request, written.notices);
}

}  // namespace orbpack::job
