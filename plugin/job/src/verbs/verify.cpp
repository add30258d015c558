#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "input/inputs.h"
#include "input/vessel_hint.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/outputs.h"
#include "verbs/ball_outcome.h"
#include "verbs/cut_outcome.h"
#include "verbs/nest_outcome.h"
#include "verbs/opening.h"

namespace orbpack::job {

namespace {

/// A ball that was moved, or written to a CAD file, is the same to this relative rounding.
constexpr double same_ball = 1e-9;

Packing balls_of(SavedPacking saved, const Request& request, const Outcome& outcome) {
  const std::optional<double> asked = radius_asked(request, outcome);
  if (!asked && !saved.radii.empty()) {
    return mixed_packing(std::move(saved.centers), std::move(saved.radii));
  }
  double radius = asked.value_or(saved.radius.value_or(0));
  if (outcome.part && saved.radius && std::abs(radius / *saved.radius - 1) < same_ball) {
    radius = *saved.radius;
  }
  return {radius, std::move(saved.centers)};
}

/// A CAD file of a periodic bed ends in the images of its balls. Any other ball beyond the box
/// stays, for the certificate to find.
void drop_images(Outcome& outcome, const Request& request) {
  const Container& box = *outcome.container.oracle;
  const Bounds bounds = box.bounds();
  const Packing& all = outcome.packing;
  const auto beyond =
      std::ranges::find_if_not(all.centers, [&](const Vec3& x) { return bounds.contains(x); });
  if (beyond == all.centers.begin() || beyond == all.centers.end()) return;

  Packing own{all.radius, {all.centers.begin(), beyond}, all.radii};
  if (own.mixed()) own.radii.resize(own.centers.size());
  const Packing expected = with_images(box, own, outcome.periodic());
  const double rounding = same_ball * bounds.diagonal().norm();
  const auto near = [&](const Vec3& a, const Vec3& b) { return (a - b).norm() < rounding; };
  if (!std::ranges::equal(expected.centers, all.centers, near) || expected.radii != all.radii)
    return;
  note(outcome.notices, request,
       {fmt::format("the last {} spheres are periodic images of the others, and are not counted",
                    all.centers.end() - beyond)});
  outcome.packing = std::move(own);
}

Outcome verify_packing(const Request& request, SavedPacking saved) {
  Outcome outcome;
  outcome.bed = saved.bed;
  if (request.periodic) outcome.bed = {*request.periodic, saved.bed && saved.bed->settled};
  begin(outcome, request, saved);
  outcome.seed = saved.seed;
  open_into(outcome, request, saved.shaping);
  if (const auto scale = request.scale ? request.scale : saved.scale) {
    const Vec3 pivot = saved.pivot ? *saved.pivot : outcome.container.oracle->centroid();
    outcome.container = scaled(outcome.container, {*scale, pivot});
  }
  require_box(*outcome.container.oracle, outcome.periodic());
  check_room(outcome, request.output, saved.centers.size());

  outcome.packing = balls_of(std::move(saved), request, outcome);
  if (any_axis(outcome.periodic())) drop_images(outcome, request);
  certify(outcome, request);
  if (outcome.packing.radius == 0 && outcome.certificate.largest_radius > 0) {
    outcome.packing.radius = outcome.certificate.largest_radius;
    certify(outcome, request);
  }
  if (outcome.certificate.protruding_balls > 0) {
    note(outcome.notices, request, hint_after_failure(outcome.container));
  }
  measure_pores(outcome, request);
  return outcome;
}

}  // namespace

Outcome run_verify(const Request& request) {
  if (!request.packing) throw InputError("no packing was given");
  return verify_packing(request, read_packing(*request.packing));
}

AnyResult verify_result(const Request& request) {
  SavedResult saved = read_saved(request);
  if (const auto* plan = std::get_if<SavedCut>(&saved)) return verify_cut(request, *plan);
  if (!request.sheets.empty()) throw InputError("--sheet is for a cutting plan");
  if (const auto* nest = std::get_if<SavedNest>(&saved)) return verify_nest(request, *nest);
  return verify_packing(request, std::get<SavedPacking>(std::move(saved)));
}

}  // namespace orbpack::job
