#include <fmt/core.h>

#include "input/file_bytes.h"
#include "input/inputs.h"
#include "input/parse/packing_text.h"
#include "orbpack/cut_files.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/formats.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// `parse` takes the bytes of a text file.
template <class Saved>
Saved read_result(const PackingSource& source, Saved (*parse)(std::string_view)) {
  if (source.held) return *source.held;
  const Format* format = find_format(source.name);
  if (format != nullptr && format->model == ModelFormat::step)
    return saved(read_step_packing(source.name));
  try {
    // A table may have any extension, those of LAMMPS included.
    if (format != nullptr && !format->lists_centers && format->name != "LAMMPS") {
      throw InputError(fmt::format("it is {}, and not JSON, CSV or STEP", format->name));
    }
    return parse(FileBytes(source.name, max_packing_bytes).view());
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("cannot read the packing '{}': {}", printable(source.name), error.what()));
  }
}

}  // namespace

std::vector<std::filesystem::path> input_files(const Request& request) {
  std::vector<std::filesystem::path> files;
  const auto add = [&](const auto& source) {
    if (!source.held) files.emplace_back(source.name);
  };
  add(request.container);
  for (const ShapeSource& obstacle : request.around) add(obstacle);
  if (request.part) add(*request.part);
  if (request.packing) add(*request.packing);
  if (request.sizes) add(*request.sizes);
  for (const PartOrder& part : request.parts) files.emplace_back(part.file);
  return files;
}

SavedPacking read_packing(const PackingSource& source) {
  return read_result(source, parse_packing);
}

SavedResult read_saved(const Request& request) {
  if (request.nest) return *request.nest;
  if (request.plan) return *request.plan;
  if (!request.packing) throw InputError("no packing was given");
  return read_result(*request.packing, parse_result);
}

SavedPacking saved(Packing packing) {
  SavedPacking saved;
  saved.centers = std::move(packing.centers);
  if (!packing.mixed()) saved.radius = packing.radius;
  saved.radii = std::move(packing.radii);
  return saved;
}

SavedPacking saved(const Outcome& outcome) {
  SavedPacking packing = saved(outcome.packing);
  packing.gap = outcome.gap;
  packing.margin = outcome.margin;
  packing.seed = outcome.seed;
  packing.shaping = outcome.container.shaping;
  packing.bed = outcome.bed;
  packing.along = outcome.along;
  if (const auto& scaling = outcome.container.scaling) {
    packing.scale = scaling->scale;
    packing.pivot = scaling->pivot;
  }
  return packing;
}

SavedNest saved(const NestOutcome& outcome) {
  SavedNest nest{{},           outcome.placements,       outcome.gap, outcome.margin, outcome.along,
                 outcome.seed, outcome.container.shaping};
  for (const PartKind& part : outcome.parts) {
    nest.parts.emplace_back(part.order).saved_volume = part.volume;
  }
  return nest;
}

SavedCut saved(const CutOutcome& outcome) {
  SavedCut plan{outcome.supply,        {},          outcome.plan.sheets, {}, {},
                outcome.problem.rules, outcome.seed};
  for (const CutPart& part : outcome.problem.parts) {
    PartOrder order = outcome.sources[plan.parts.size()].order;
    order.solid = order.solid.value_or(1);
    order.saved_area = area_of(part.profile.region);
    plan.parts.push_back(std::move(order));
  }
  for (const PlacedProfile& placed : outcome.plan.placements) {
    plan.placements.push_back({placed.part, solid_pose(outcome, placed)});
    plan.sheet_of.push_back(placed.sheet);
  }
  return plan;
}

void hold_saved(Request& request, const AnyResult& result, const std::string& name) {
  request.packing.reset();
  if (const auto* balls = std::get_if<Outcome>(&result)) request.packing = {name, saved(*balls)};
  if (const auto* nest = std::get_if<NestOutcome>(&result)) request.nest = saved(*nest);
  if (const auto* plan = std::get_if<CutOutcome>(&result)) request.plan = saved(*plan);
}

}  // namespace orbpack::job
