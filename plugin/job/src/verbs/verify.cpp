#include <cmath>

#include "input/inputs.h"
#include "input/vessel_hint.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/outputs.h"
#include "verbs/ball_outcome.h"
#include "verbs/nest_outcome.h"
#include "verbs/opening.h"

namespace orbpack::job {

namespace {

/// A part that was moved since it was packed has the same ball, to this relative rounding.
constexpr double same_ball = 1e-9;

Outcome verify_packing(const Request& request, SavedPacking saved) {
  Outcome outcome;
  begin(outcome, request, saved);
  outcome.seed = saved.seed;
  open_into(outcome, request, saved.shaping);
  if (const auto scale = request.scale ? request.scale : saved.scale) {
    const Vec3 pivot = saved.pivot ? *saved.pivot : outcome.container.oracle->centroid();
    outcome.container = scaled(outcome.container, {*scale, pivot});
  }

  check_room(outcome, request.output, saved.centers.size());

  double radius = radius_asked(request, outcome).value_or(saved.radius.value_or(0));
  if (outcome.part && saved.radius && std::abs(radius / *saved.radius - 1) < same_ball) {
    radius = *saved.radius;
  }
  outcome.packing = {radius, std::move(saved.centers)};
  certify(outcome, request);
  if (outcome.packing.radius == 0 && outcome.certificate.largest_radius > 0) {
    outcome.packing.radius = outcome.certificate.largest_radius;
    certify(outcome, request);
  }
  if (outcome.certificate.protruding_balls > 0) {
    note(outcome.notices, request, hint_after_failure(outcome.container));
  }
  return outcome;
}

}  // namespace

Outcome run_verify(const Request& request) {
  if (!request.packing) throw InputError("no packing was given");
  return verify_packing(request, read_packing(*request.packing));
}

AnyResult verify_result(const Request& request) {
  SavedResult saved = read_saved(request);
  if (const auto* nest = std::get_if<SavedNest>(&saved)) return verify_nest(request, *nest);
  return verify_packing(request, std::get<SavedPacking>(std::move(saved)));
}

}  // namespace orbpack::job
