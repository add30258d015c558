// The certifier shares no code with the search but the container: it finds nearest neighbors with a
// k-d tree of its own, asks `distance` for every ball, and has `encloses` confirm its sign.

#include "orbpack/certify.h"

#include <fmt/core.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>

#include "certify/nearest_neighbors.h"
#include "certify/second_opinion.h"
#include "orbpack/errors.h"
#include "run/threads.h"

namespace orbpack {
namespace {

constexpr double analytic_tolerance = 1e-9;
constexpr double general_tolerance = 1e-6;
constexpr std::size_t most_listed = 10;

template <class Violation>
void keep_if_among_worst(std::vector<Violation>& worst, const Violation& violation) {
  const auto deeper = [](const Violation& a, const Violation& b) { return a.depth > b.depth; };
  worst.insert(std::upper_bound(worst.begin(), worst.end(), violation, deeper), violation);
  if (worst.size() > most_listed) worst.pop_back();
}

void check_pairs(const Packing& packing, double gap, Certificate& certificate) {
  const double pitch = 2 * packing.radius + gap;
  const std::vector<Neighbor> nearest = nearest_neighbors(packing.centers);
  certificate.least_gap = HUGE_VAL;
  for (std::size_t ball = 0; ball < nearest.size(); ++ball) {
    const std::size_t other = nearest[ball].ball;
    const double distance = std::sqrt(nearest[ball].squared_distance);
    certificate.least_gap = std::min(certificate.least_gap, distance - 2 * packing.radius);
    if (pitch - distance <= analytic_tolerance * pitch) continue;
    ++certificate.overlapping_balls;
    if (other < ball && nearest[other].ball == ball) continue;  // Listed from the other side.
    keep_if_among_worst(certificate.overlaps,
                        {std::min(ball, other), std::max(ball, other), pitch - distance});
  }
}

void check_wall(const Container& container, const Packing& packing, double margin,
                Certificate& certificate) {
  const Traits traits = container.traits();
  const double tolerance = (traits.analytic ? analytic_tolerance : general_tolerance) *
                           container.bounds().sizes().maxCoeff() / 2;
  std::vector<double> margins(packing.centers.size());
  tbb::parallel_for(std::size_t{0}, margins.size(), [&](std::size_t ball) {
    margins[ball] = container.distance(packing.centers[ball]);
  });
  confirm_inside(container, packing.centers, tolerance + traits.deviation, margins);
  for (double& distance : margins) distance = distance - traits.deviation - packing.radius;
  certificate.least_margin = *std::min_element(margins.begin(), margins.end());
  for (std::size_t ball = 0; ball < margins.size(); ++ball) {
    const double depth = margin - margins[ball];
    if (depth <= tolerance) continue;
    ++certificate.protruding_balls;
    keep_if_among_worst(certificate.protrusions, {ball, depth});
  }
}

}  // namespace

Certificate certify(const Container& container, const Packing& packing, double gap, double margin,
                    int threads, const Periodic&) {
  if (packing.centers.empty()) throw InputError("the packing has no balls");
  for (const auto& [name, length] :
       {std::pair{"radius", packing.radius}, {"gap", gap}, {"margin", margin}}) {
    if (!(length >= 0 && std::isfinite(length))) {
      throw InputError(fmt::format("the {} must be finite and not negative, not {}", name, length));
    }
  }
  for (std::size_t ball = 0; ball < packing.centers.size(); ++ball) {
    if (!std::isfinite(packing.centers[ball].squaredNorm())) {
      throw InputError(fmt::format("the center of ball {} is not finite", ball + 1));
    }
  }
  Certificate certificate;
  run_on_threads(threads, [&] {
    tbb::parallel_invoke([&] { check_pairs(packing, gap, certificate); },
                         [&] { check_wall(container, packing, margin, certificate); });
  });
  certificate.largest_radius = packing.radius + std::min((certificate.least_gap - gap) / 2,
                                                         certificate.least_margin - margin);
  return certificate;
}

}  // namespace orbpack
