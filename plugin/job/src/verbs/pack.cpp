#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "input/inputs.h"
#include "orbpack/errors.h"
#include "output/figures.h"
#include "output/outputs.h"
#include "verbs/ball_job.h"
#include "verbs/ball_outcome.h"
#include "verbs/opening.h"

namespace orbpack::job {
namespace {

/// Packings large enough to meet a format's limit are at least about this dense.
constexpr double bulk_density = 0.68;

/// Each size that has balls, once, and the largest first.
SizeCounts merged_sizes(const SizeCounts& sizes) {
  std::map<double, std::size_t, std::greater<>> counts;
  for (const auto& [diameter, count] : sizes) {
    if (count > 0) counts[diameter] += count;
  }
  SizeCounts merged;
  for (const auto& [diameter, count] : counts) merged.push_back({diameter, count});
  return merged;
}

SizeCounts sizes_in(const SavedPacking& saved) {
  SizeCounts sizes;
  for (const double radius : saved.radii) sizes.push_back({2 * radius, 1});
  return sizes;
}

std::vector<Vec3> largest_first(SavedPacking saved) {
  if (saved.radii.empty()) return std::move(saved.centers);
  std::vector<std::size_t> order(saved.centers.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t ball) { return -saved.radii[ball]; });
  std::vector<Vec3> centers;
  centers.reserve(order.size());
  for (const std::size_t ball : order) centers.push_back(saved.centers[ball]);
  return centers;
}

class PackJob final : public BallJob {
 public:
  enum class Goal { packing, stock };

  PackJob(const Request& request, Goal goal) : BallJob(request), options_(request.search) {
    read_goal(goal);
    check_goal(goal);
    open_into(base_, request, resumed_shaping_);
    if (goal == Goal::stock) pivot_ = base_.container.oracle->centroid();
    if (const auto count = count_asked()) {
      check_room(base_, request.output, *count);
    } else {
      check_radius(options_.radius.value_or(0));
    }
  }

 private:
  /// A start that comes with no count and no size carries its own job on.
  void read_goal(Goal goal) {
    if (request_.nest) throw InputError("the start is a nest of parts, and not a packing of balls");
    if (request_.plan) throw InputError("the start is a cutting plan, and not a packing of balls");
    SavedPacking start = request_.packing ? read_packing(*request_.packing) : SavedPacking{};
    const bool resumed = request_.packing && !options_.count && !options_.radius &&
                         !request_.part && !request_.sizes && options_.sizes.empty();
    if (goal == Goal::stock) start.along.reset();
    begin(base_, request_, resumed ? start : SavedPacking{});
    options_.radius = radius_asked(request_, base_);
    if (request_.sizes) take_sizes(listed_sizes());
    if (resumed) resume(start, goal);
    if (start.bed && any_axis(start.bed->periodic)) {
      note(base_.notices, request_, {"the start is periodic, but the result has walls all round"});
    }
    base_.seed = options_.seed;
    options_.gap = base_.gap;
    options_.margin = base_.margin;
    if (base_.along) options_.along = static_cast<int>(*base_.along);
    options_.start = largest_first(std::move(start));
  }

  void resume(const SavedPacking& start, Goal goal) {
    resumed_shaping_ = start.shaping;
    if (!start.radii.empty()) return take_sizes(sizes_in(start));
    options_.count = start.centers.size();
    if (goal == Goal::stock || base_.along) options_.radius = start.radius;
  }

  SizeCounts listed_sizes() {
    const Sizes sizes = read_sizes(request_, base_.notices);
    if (!std::holds_alternative<SizeCounts>(sizes)) {
      throw InputError(
          "pack and stock need --sizes with counts, as in 10x20,6x50; shares and distributions "
          "are for fill");
    }
    if (options_.count) throw InputError("--sizes has the counts, so leave out --count");
    return std::get<SizeCounts>(sizes);
  }

  /// A list of one size is a count and a radius.
  void take_sizes(const SizeCounts& sizes) {
    options_.sizes = merged_sizes(sizes);
    if (options_.sizes.size() != 1) return;
    options_.count = options_.sizes[0].count;
    options_.radius = options_.sizes[0].diameter / 2;
    options_.sizes.clear();
  }

  void check_goal(Goal goal) const {
    const bool fixed = options_.count && options_.radius;
    if (base_.along && !fixed) {
      throw InputError(
          "--along gathers an order of equal balls: it needs --count, and one of --radius, "
          "--diameter and --part");
    }
    if (goal == Goal::stock && !fixed && options_.sizes.empty()) {
      throw InputError(
          "stock needs --count, and one of --radius, --diameter and --part; or else --sizes");
    }
    if (!count_asked() && !options_.radius) {
      throw InputError("say what to pack, with --count, --radius, --diameter, --sizes or --part");
    }
    validate(options_);
  }

  std::optional<std::size_t> count_asked() const {
    return options_.sizes.empty() ? options_.count : total_count(options_.sizes);
  }

  void check_radius(double radius) const {
    // The margin takes a layer off the container, which this treats as a ball of its volume.
    const double reach = std::cbrt(base_.container.oracle->volume() / ball_volume(1));
    const double across = std::max(0.0, reach - base_.margin) / (radius + base_.gap / 2);
    check_estimate(bulk_density * across * across * across,
                   "at a radius of " + length_text(radius));
  }

  Outcome solve(const Follow& follow) const override {
    Options options = options_;
    options.progress = follow;
    const auto finished = [&](auto found, double scale) {
      Outcome outcome = outcome_of(std::move(found.packing), scale);
      outcome.certificate = std::move(found.certificate);
      outcome.search = {options.method, std::move(found.summary)};
      return outcome;
    };
    if (!pivot_) return finished(pack(*base_.container.oracle, options), 1);
    Stock stock = smallest_stock(*base_.container.oracle, options);
    const double scale = stock.scale;
    return finished(std::move(stock), scale);
  }

  bool is_complete(const Packing& best) const override {
    return best.centers.size() >= count_asked().value_or(1);
  }

  Packing as_asked(Packing best) const override {
    best.radius = options_.radius.value_or(best.radius);
    if (options_.sizes.empty()) return best;
    std::vector<double> radii;
    for (const auto& [diameter, count] : merged_sizes(options_.sizes)) {
      radii.insert(radii.end(), count, diameter / 2);
    }
    return mixed_packing(std::move(best.centers), std::move(radii));
  }

  Options options_;
  std::optional<SavedShaping> resumed_shaping_;
};

}  // namespace

Outcome run_pack(const Request& request, const Observer& observer) {
  return PackJob(request, PackJob::Goal::packing).run(observer);
}

Outcome run_stock(const Request& request, const Observer& observer) {
  return PackJob(request, PackJob::Goal::stock).run(observer);
}

}  // namespace orbpack::job
