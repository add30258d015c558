#include "orbpack/pack.h"

#include "certify/certify_found.h"
#include "certify/tolerance.h"
#include "orbpack/measures.h"
#include "pack/ball_search.h"
#include "pack/sizes/swap_search.h"

namespace orbpack {
namespace {

Result pack_equal_balls(const Container& container, const Options& options) {
  const Spacing spacing{options.gap, options.margin, 2,
                        usable_tolerance(container, options.radius.value_or(0))};
  BallSearch search(container, spacing, options);
  search.require_feasible();
  const Summary summary = search.run(options.progress);
  return {search.answer(summary), summary};
}

Result pack_list(const Container& container, const Options& options) {
  const std::vector<double> radii = descending_radii(options.sizes);
  SwapSearch search(container, {options.gap, options.margin}, options, radii);
  search.require_feasible();
  if (!options.start.empty()) search.offer(search.list().hardened({options.start, radii.front()}));
  const Summary summary = search.run(true, options.progress);
  return {mixed_packing(search.answer(summary, radii.front()).centers, radii), summary};
}

}  // namespace

Result pack(const Container& container, const Options& options) {
  validate(options);
  if (const auto equal = as_equal_balls(options)) return pack(container, *equal);
  Result result =
      options.sizes.empty() ? pack_equal_balls(container, options) : pack_list(container, options);
  result.certificate =
      certify_found(container, result.packing, options.gap, options.margin, options.threads);
  if (options.along) {
    result.length = length_along(container, result.packing, *options.along, options.margin);
  }
  return result;
}

double length_along(const Container& container, const Packing& packing, int axis, double margin) {
  return top_of(packing, axis) + margin - container.bounds().min()[axis];
}

Ball largest_ball(const Container& container) {
  const StopFlag never = false;
  return find_largest_ball({container, {}, never}, survey_points(container, never));
}

}  // namespace orbpack
