#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "input/inputs.h"
#include "input/vessel_hint.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "orbpack/limits.h"
#include "output/checkpoint.h"
#include "output/figures.h"
#include "output/outputs.h"
#include "verbs/ball_outcome.h"
#include "verbs/opening.h"

namespace orbpack::job {
namespace {

/// Packings large enough to meet a format's limit are at least about this dense.
constexpr double bulk_density = 0.68;

/// What `pack` and `stock` share: everything around the solver.
class PackJob {
 public:
  enum class Goal { packing, stock };

  PackJob(const Request& request, Goal goal) : request_(request), options_(request.search) {
    check_files(request.output, input_files(request));
    read_goal(goal);
    open_into(base_, request, resumed_shaping_);
    if (goal == Goal::stock) pivot_ = base_.container.oracle->centroid();
    if (options_.count) {
      check_room(base_, request.output, *options_.count);
    } else {
      check_estimate(*options_.radius);
    }
  }

  Outcome run(const Observer& observer) {
    Checkpoint checkpoint(request_, observer.notice);
    options_.progress = [&](const Progress& progress) {
      if (observer.progress && !observer.progress(status_of(progress))) return false;
      if (progress.best.centers.size() >= options_.count.value_or(1)) {
        checkpoint.update(progress, [&] { return interim_outcome(progress); });
      }
      return true;
    };

    Stock found = solve();
    Outcome outcome = outcome_of(std::move(found.packing), found.scale);
    outcome.certificate = std::move(found.certificate);
    outcome.search = {options_.method, std::move(found.summary)};
    note(outcome.notices, request_, hint_after_success(base_.container));
    write_outputs(outcome, request_.output);
    checkpoint.discard();
    return outcome;
  }

 private:
  /// A start that comes with no count and no size carries its own job on.
  void read_goal(Goal goal) {
    if (request_.nest) throw InputError("the start is a nest of parts, and not a packing of balls");
    SavedPacking start = request_.packing ? read_packing(*request_.packing) : SavedPacking{};
    const bool resumed = request_.packing && !options_.count && !options_.radius && !request_.part;
    begin(base_, request_, resumed ? start : SavedPacking{});
    options_.radius = radius_asked(request_, base_);
    if (resumed) resumed_shaping_ = start.shaping;
    if (resumed) options_.count = start.centers.size();
    if (resumed && goal == Goal::stock) options_.radius = start.radius;
    base_.seed = options_.seed;
    options_.gap = base_.gap;
    options_.margin = base_.margin;
    options_.start = std::move(start.centers);

    if (goal == Goal::stock && !(options_.count && options_.radius)) {
      throw InputError("stock needs --count, and one of --radius, --diameter and --part");
    }
    if (!options_.count && !options_.radius) {
      throw InputError("say what to pack, with --count, --radius, --diameter or --part");
    }
    validate(options_);
  }

  void check_estimate(double radius) const {
    // The margin takes a layer off the container, which this treats as a ball of its volume.
    const double reach = std::cbrt(base_.container.oracle->volume() / ball_volume(1));
    const double across = std::max(0.0, reach - base_.margin) / (radius + base_.gap / 2);
    const double estimate = bulk_density * across * across * across;
    // Beyond max_balls the solver refuses, whatever the format.
    if (estimate > max_balls) return;
    try {
      check_room(base_, request_.output, static_cast<std::size_t>(estimate));
    } catch (const InputError& error) {
      check_room(base_, request_.output, 1);  // Throws if the count is not the cause.
      throw InputError(
          fmt::format("at a radius of {}, about {}", length_text(radius), error.what()));
    }
  }

  Stock solve() const try {
    if (pivot_) return smallest_stock(*base_.container.oracle, options_);
    Result result = pack(*base_.container.oracle, options_);
    return {1, std::move(result.packing), std::move(result.summary), std::move(result.certificate)};
  } catch (const DoesNotFit& refusal) {
    throw with_hint(refusal, base_.container);
  }

  Status status_of(const Progress& progress) const {
    const std::size_t count = progress.best.centers.size();
    Status status{progress.fraction, progress.seconds, count, 0, 0, std::nullopt};
    if (pivot_) status.scale = progress.scale;
    if (count == 0) return status;
    status.radius = progress.best.radius;
    status.density = density(*base_.container.oracle, progress.best) / std::pow(progress.scale, 3);
    return status;
  }

  Outcome outcome_of(Packing packing, double scale) const {
    Outcome outcome = base_;
    if (pivot_) outcome.container = scaled(base_.container, {scale, *pivot_});
    outcome.packing = std::move(packing);
    return outcome;
  }

  Outcome interim_outcome(const Progress& progress) const {
    Outcome outcome = outcome_of(progress.best, progress.scale);
    outcome.packing.radius = options_.radius.value_or(outcome.packing.radius);
    outcome.search = {options_.method, {.reason = StopReason::cancelled, .lattice = {}}};
    certify(outcome, request_);
    return outcome;
  }

  const Request& request_;
  Options options_;
  Outcome base_;
  std::optional<SavedShaping> resumed_shaping_;
  std::optional<Vec3> pivot_;  ///< Set for stock.
};

}  // namespace

Outcome run_pack(const Request& request, const Observer& observer) {
  return PackJob(request, PackJob::Goal::packing).run(observer);
}

Outcome run_stock(const Request& request, const Observer& observer) {
  return PackJob(request, PackJob::Goal::stock).run(observer);
}

}  // namespace orbpack::job
