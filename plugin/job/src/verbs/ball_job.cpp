#include "verbs/ball_job.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "input/container.h"
#include "input/inputs.h"
#include "input/notices.h"
#include "input/vessel_hint.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "output/checkpoint.h"
#include "output/outputs.h"
#include "output/preview.h"
#include "verbs/ball_outcome.h"

namespace orbpack::job {

BallJob::BallJob(const Request& request) : request_(request) {
  check_files(request.output, input_files(request));
}

Outcome BallJob::run(const Observer& observer) const {
  Checkpoint checkpoint(request_, observer.notice);
  const auto search = [&] {
    Preview preview(request_.preview);
    try {
      return solve([&](const Progress& progress) {
        preview.update(progress, pivot_.value_or(Vec3::Zero()));
        if (observer.progress && !observer.progress(status_of(progress))) return false;
        if (is_complete(progress.best)) {
          checkpoint.update(progress, [&] { return interim_outcome(progress); });
        }
        return true;
      });
    } catch (const DoesNotFit& refusal) {
      if (hint_after_failure(base_.container).empty()) throw;
      throw with_hint(refusal, base_.container);
    }
  };

  Outcome outcome = search();
  measure_pores(outcome, request_);
  note(outcome.notices, request_, hint_after_success(base_.container));
  write_outputs(outcome, request_.output);
  checkpoint.discard();
  return outcome;
}

Outcome BallJob::outcome_of(Packing packing, double scale) const {
  Outcome outcome = base_;
  if (pivot_) outcome.container = scaled(base_.container, {scale, *pivot_});
  outcome.packing = std::move(packing);
  return outcome;
}

void BallJob::check_estimate(double count, const std::string& cause) const {
  // Beyond max_balls the solver refuses, whatever the format.
  if (!(count <= max_balls)) return;
  try {
    check_room(base_, request_.output, static_cast<std::size_t>(count));
  } catch (const InputError& error) {
    check_room(base_, request_.output, 1);  // Throws if the count is not the cause.
    throw InputError(fmt::format("{}, about {}", cause, error.what()));
  }
}

Status BallJob::status_of(const Progress& progress) const {
  const Packing& best = progress.best;
  const Container& container = *base_.container.oracle;
  Status status{progress.fraction, progress.seconds, best.centers.size(), 0, 0, std::nullopt};
  if (pivot_) status.scale = progress.scale;
  if (best.centers.empty()) return status;
  if (!best.mixed()) status.radius = best.radius;
  status.density = density(container, best) / std::pow(progress.scale, 3);
  if (base_.along && is_complete(best)) {
    status.length = length_along(container, best, static_cast<int>(*base_.along), base_.margin);
  }
  return status;
}

Outcome BallJob::interim_outcome(const Progress& progress) const {
  Outcome outcome = outcome_of(as_asked(progress.best), progress.scale);
  outcome.search = {request_.search.method, {.reason = StopReason::cancelled, .lattice = {}}};
  certify(outcome, request_);
  return outcome;
}

}  // namespace orbpack::job
