#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <algorithm>
#include <map>

#include "orbpack/errors.h"
#include "output/cut/sheets.h"

namespace orbpack::job {
namespace {

/// The part's own, or else that of its sheet.
std::optional<double> placed_thickness(const CutOutcome& outcome, const PlacedProfile& placed) {
  const auto& own = outcome.problem.parts[placed.part].thickness;
  return own ? own : outcome.plan.sheets.at(placed.sheet).thickness;
}

Body body_of_part(const CutOutcome& outcome, std::size_t kind, std::optional<double> thickness) {
  const CutPart& part = outcome.problem.parts[kind];
  const auto& body = outcome.sources.at(kind).body;
  if (body) return {part.name, body->geometry};
  return {part.name, make_shape(part.profile, thickness)};
}

Body body_of_sheets(const CutOutcome& outcome, SheetChoice sheet) {
  const std::vector<Vec2> offsets = offsets_in_file(outcome, sheet);
  TopoDS_Compound all;
  BRep_Builder().MakeCompound(all);
  for (const std::size_t k : chosen_sheets(outcome, sheet)) {
    const Pose2 move(Eigen::Translation2d(offsets.at(k)));
    const Profile profile{moved(move, sheet_of(outcome, k).region)};
    BRep_Builder().Add(all, make_shape(profile, outcome.plan.sheets[k].thickness));
  }
  return {"sheet", all};
}

/// Whether a part lies on a sheet whose thickness is not known, or may come to.
bool lacks_thickness(const CutOutcome& outcome) {
  const auto unknown = [](const auto& thing) { return !thing.thickness; };
  if (outcome.plan.sheets.empty()) {
    return std::ranges::all_of(outcome.problem.parts, unknown) &&
           std::ranges::any_of(outcome.problem.sheets, unknown);
  }
  return std::ranges::any_of(outcome.plan.sheets, unknown);
}

}  // namespace

Pose solid_pose(const CutOutcome& outcome, const PlacedProfile& placed) {
  const Pose pose = lifted(placed.pose, placed_thickness(outcome, placed).value_or(0));
  return pose * outcome.sources.at(placed.part).frame.inverse();
}

NestModel model_of(const CutOutcome& outcome, SheetChoice sheet, bool with_sheets) {
  NestModel model;
  for (const CutPart& part : outcome.problem.parts) model.parts.push_back({part.name, {}});
  const std::vector<Vec2> offsets = offsets_in_file(outcome, sheet);
  // A drawing on sheets of two thicknesses is two kinds of solid.
  std::vector<std::map<std::optional<double>, std::size_t>> kinds(model.parts.size());
  for (const PlacedProfile& placed : outcome.plan.placements) {
    if (sheet && placed.sheet != *sheet) continue;
    const std::optional<double> thickness = placed_thickness(outcome, placed);
    auto& known = kinds[placed.part];
    if (!known.contains(thickness)) {
      const std::size_t kind = known.empty() ? placed.part : model.parts.size();
      model.parts.resize(std::max(model.parts.size(), kind + 1));
      model.parts[kind] = body_of_part(outcome, placed.part, thickness);
      known[thickness] = kind;
    }
    Pose pose = solid_pose(outcome, placed);
    pose.translation().head<2>() += offsets[placed.sheet];
    model.placements.push_back({known[thickness], pose});
  }
  if (with_sheets) model.container = body_of_sheets(outcome, sheet);
  return model;
}

void check_limits(ModelFormat format, const CutOutcome& outcome) {
  if (format != ModelFormat::step && format != ModelFormat::brep && lacks_thickness(outcome)) {
    throw InputError(
        "STL, GLB and 3MF hold solids, and the parts have no thickness; give one with the sheet, "
        "as in sheet:1000,500,3, or write STEP");
  }
  constexpr double any_thickness = 1;  // It changes no count of faces or triangles.
  NestModel model;
  std::vector<std::size_t> counts;
  for (const CutPart& part : outcome.problem.parts) {
    model.parts.push_back(
        body_of_part(outcome, counts.size(), part.thickness.value_or(any_thickness)));
    counts.push_back(part.quantity.value_or(1));
  }
  check_limits(format, model, counts);
}

}  // namespace orbpack::job
