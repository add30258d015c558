#include "orbpack/fill.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "certify/certify_found.h"
#include "certify/tolerance.h"
#include "fill/methods.h"
#include "fill/scatter.h"
#include "fill/thinning.h"
#include "orbpack/measures.h"
#include "run/run.h"
#include "run/validate.h"

namespace orbpack {
namespace {

/// In a mesh of rounded numbers, a ball that fits exactly needs some of the certifier's tolerance.
Spacing spacing_for(const Container& container, const FillOptions& options) {
  const double radius = std::cbrt(mean_volume(options.sizes) / ball_volume(1));
  return {options.gap, options.margin, 2,
          container.traits().analytic ? 0 : usable_tolerance(container, radius)};
}

/// How many balls were asked for, by a count or by a list.
std::optional<std::size_t> count_asked(const FillOptions& options) {
  const auto* counts = std::get_if<SizeCounts>(&options.sizes);
  if (counts != nullptr && !options.count && !options.fraction) return total_count(*counts);
  return options.count;
}

/// A guess, for the progress report.
Work work_expected(const Container& container, const FillOptions& options) {
  const std::optional<std::size_t> asked = count_asked(options);
  const double count =
      asked ? *asked
            : options.fraction.value_or(0.6) * container.volume() / mean_volume(options.sizes);
  const double each = options.settle || !(asked || options.fraction) ? 2e5 : 2e4;
  const double factor = asked || options.fraction ? 1 : iteration_factor(options.search.effort);
  return count * each * factor * (container.traits().analytic ? 1 : 4);
}

/// The radii of the bed that was asked for; none for a jam.
std::vector<double> radii_asked(Filling& filling) {
  if (const auto fraction = filling.options.fraction) {
    return filling.sizes.take(*fraction * filling.space.container.volume());
  }
  const auto radii = filling.sizes.first(count_asked(filling.options).value_or(0));
  return {radii.begin(), radii.end()};
}

/// Thins a jam to the kinds of these radii. Returns false if it lacks some.
bool cut_down(Filling& filling, Balls& balls, const std::vector<double>& radii) {
  std::map<double, std::ptrdiff_t> wanted;
  for (const double radius : radii) ++wanted[filling.sizes.kind_of(radius)];
  std::vector<double> spare;
  std::vector<double> ranks;
  for (const Ball& ball : balls) {
    if (wanted[filling.sizes.kind_of(ball.radius)]-- <= 0) spare.push_back(ball.radius);
    ranks.push_back(filling.options.settle ? ball.center.z() : filling.random.uniform());
  }
  if (balls.size() - spare.size() < radii.size()) return false;
  thin(filling, balls, spare, ranks);
  return true;
}

BeyondReach beyond_reach(const Filling& filling, const std::vector<double>& radii,
                         const Balls& jammed) {
  const double volume = filling.space.container.volume();
  const double reached = volume_of(jammed) / volume;
  const std::string asked = filling.options.fraction
                                ? fmt::format("a fraction of {:.6g} is", *filling.options.fraction)
                                : fmt::format("{} balls are", radii.size());
  return {fmt::format("{} beyond reach: a random bed jams here at a fraction of {:.4f}, with {} {}",
                      asked, std::floor(1e4 * reached) / 1e4, jammed.size(),
                      jammed.size() == 1 ? "ball" : "balls"),
          jammed.size(), reached};
}

/// Whatever a jam holds can be had, so the direct ways need not be perfect.
Balls make_bed(Filling& filling, Trace& trace) {
  const auto traced = [&](const char* name, const auto& method) {
    const Stopwatch clock;
    try {
      Balls balls = method();
      trace.add(name, clock.seconds(), !balls.empty(),
                balls.empty() ? "jammed" : fmt::format("{} placed", balls.size()));
      return balls;
    } catch (const Interrupted&) {
      trace.add(name, clock.seconds(), false, "stopped");
      throw;
    }
  };
  const bool settle = filling.options.settle;
  find_room(filling);
  const std::vector<double> radii = radii_asked(filling);
  if (!radii.empty()) {
    Balls balls = settle ? traced("pouring", [&] { return pour(filling, radii); })
                         : traced("dispersing", [&] { return disperse(filling, radii); });
    if (!balls.empty()) return balls;
  }
  // The same jam, whatever came before it, so that what it reaches can be asked for again.
  filling.random = Random(filling.options.search.seed).fork();
  Balls balls = traced("jamming", [&] { return jam(filling); });
  if (!radii.empty() && !cut_down(filling, balls, radii)) throw beyond_reach(filling, radii, balls);
  return settle ? traced("settling", [&] { return let_down(filling, balls); }) : balls;
}

}  // namespace

void validate(const FillOptions& options) {
  validate(options.sizes);
  if (options.fraction && options.count) throw InputError("give a fraction or a count, not both");
  if (const auto fraction = options.fraction) {
    require(*fraction > 0 && *fraction < 1, "fraction", "above 0 and below 1", *fraction);
  }
  if (options.count) require_count(*options.count);
  if (options.settle && options.periodic[2]) {
    throw InputError("a bed that is periodic in z has no bottom to settle on");
  }
  require_length("gap", options.gap, 0);
  require_length("margin", options.margin, 0);
  validate(options.search);
}

Bed fill(const Container& container, const FillOptions& options) {
  validate(options);
  const BedSpace space(container, options.periodic);
  SearchOptions search = options.search;
  search.time_limit.reset();  // It cuts a bed short, and is no allowance to spend.
  search.effort = Effort::normal;
  Run run(search);
  const Problem problem(space.walls(), spacing_for(container, options), run.stop(), space.period);

  Best<Packing> best;
  std::optional<Packing> finished;
  const auto solve = [&](Budget& budget) {
    Filling filling{options, space, problem, budget, best};
    try {
      finished = packing_of(make_bed(filling, run.trace()));
    } catch (const Interrupted&) {
      finished.reset();
    }
  };
  const Packing nothing;
  bool late = false;
  const auto report = [&](const Packing* now, bool improved, double fraction) {
    late = run.seconds() >= options.search.time_limit.value_or(HUGE_VAL);
    const Progress progress{now != nullptr ? *now : nothing, improved, std::min(fraction, 0.99),
                            run.seconds(), 1};
    return !late && (!options.progress || options.progress(progress));
  };
  run.spend<Packing>({work_expected(container, options), 0}, solve, best, report);

  if (!finished && (options.fraction || count_asked(options) || !best.get())) {
    throw Cancelled(late ? "the time was up before the bed was ready"
                         : "the search was stopped before the bed was ready");
  }
  Bed bed{finished ? std::move(*finished) : Packing(*best.get())};
  if (!finished) bed.reason = late ? StopReason::time_limit : StopReason::cancelled;
  bed.certificate = certify_found(container, bed.packing, options.gap, options.margin,
                                  options.search.threads, options.periodic);
  bed.fraction = density(container, bed.packing);
  if (options.settle) bed.height = top_of(bed.packing, 2) - container.bounds().min().z();
  bed.seconds = run.seconds();
  bed.stages = run.trace().stages();
  return bed;
}

}  // namespace orbpack
