#include "orbpack/fill.h"

#include <cmath>
#include <utility>

#include "input/inputs.h"
#include "output/outputs.h"
#include "verbs/ball_job.h"
#include "verbs/ball_outcome.h"
#include "verbs/opening.h"

namespace orbpack::job {
namespace {

/// Jammed beds large enough to meet a format's limit are at least about this dense.
constexpr double jammed_fraction = 0.6;

class FillJob final : public BallJob {
 public:
  explicit FillJob(const Request& request) : BallJob(request) {
    const BedForm form{request.periodic.value_or(Periodic{}), request.settle};
    base_.bed = form;
    base_.seed = request.search.seed;
    begin(base_, request, {});
    options_ = {
        sizes_asked(), request.fraction, request.search.count, form.settled,
        form.periodic, base_.gap,        base_.margin,         request.search.search_options()};
    validate(options_);
    open_into(base_, request, {});
    require_box(*base_.container.oracle, form.periodic);
    check_count();
  }

 private:
  Sizes sizes_asked() {
    if (request_.sizes) return read_sizes(request_, base_.notices);
    if (const auto radius = request_.search.radius) return one_size(2 * *radius);
    throw InputError("say what to fill with: --diameter, --radius or --sizes");
  }

  std::optional<std::size_t> count_asked() const {
    const auto* counts = std::get_if<SizeCounts>(&options_.sizes);
    if (options_.count || options_.fraction || counts == nullptr) return options_.count;
    return total_count(*counts);
  }

  void check_count() const {
    if (const auto count = count_asked()) return check_room(base_, request_.output, *count);
    const double each = mean_volume(options_.sizes);
    // In a jam, each ball takes half the gap with it.
    const double spaced = ball_volume(std::cbrt(each / ball_volume(1)) + base_.gap / 2);
    const double per_volume =
        options_.fraction ? *options_.fraction / each : jammed_fraction / spaced;
    check_estimate(per_volume * base_.container.oracle->volume(), "in this bed");
  }

  Outcome solve(const Follow& follow) const override {
    FillOptions options = options_;
    options.progress = follow;
    Bed bed = fill(*base_.container.oracle, options);
    Outcome outcome = outcome_of(std::move(bed.packing));
    outcome.certificate = std::move(bed.certificate);
    outcome.search = {Method::automatic,
                      {bed.reason, bed.seconds, bed.seconds, {}, std::move(bed.stages)}};
    return outcome;
  }

  /// Only a jam has results on its way: any other bed is done as soon as it is complete.
  bool is_complete(const Packing& best) const override {
    return !best.centers.empty() && !options_.fraction && !count_asked() && !options_.settle;
  }

  FillOptions options_;
};

}  // namespace

Outcome run_fill(const Request& request, const Observer& observer) {
  return FillJob(request).run(observer);
}

}  // namespace orbpack::job
