// The certifier shares no code with the search but the container: it finds nearest neighbors with a
// k-d tree of its own, bounds every ball's depth by `distance`, and has `encloses` confirm its
// sign.

#include "orbpack/certify.h"

#include <fmt/core.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <numeric>

#include "certify/center_tree.h"
#include "certify/certify_found.h"
#include "certify/second_opinion.h"
#include "certify/tolerance.h"
#include "orbpack/errors.h"
#include "run/threads.h"

namespace orbpack {
namespace {

constexpr std::size_t most_listed = 10;

template <class Violation>
void keep_if_among_worst(std::vector<Violation>& worst, const Violation& violation) {
  const auto deeper = [](const Violation& a, const Violation& b) { return a.depth > b.depth; };
  worst.insert(std::upper_bound(worst.begin(), worst.end(), violation, deeper), violation);
  if (worst.size() > most_listed) worst.pop_back();
}

/// A packing followed by images of its balls, and the ball that each of all these stands for.
struct Repeated {
  Packing packing;
  std::vector<std::size_t> originals;
};

/// Repeats the balls that are within `reach` of a periodic box's low faces beyond its high ones.
/// Every pair that meets across a face, an edge or a corner is then there.
Repeated repeated(const Packing& packing, const Bounds& box, const Periodic& periodic,
                  double reach) {
  Repeated all{packing, std::vector<std::size_t>(packing.centers.size())};
  std::iota(all.originals.begin(), all.originals.end(), 0);
  for (int axis = 0; axis < 3; ++axis) {
    const std::size_t known = periodic[axis] ? all.originals.size() : 0;
    for (std::size_t k = 0; k < known; ++k) {
      const Vec3 center = all.packing.centers[k];
      if (center[axis] > box.min()[axis] + reach) continue;
      const std::size_t original = all.originals[k];
      all.packing.centers.emplace_back(center + box.sizes()[axis] * Vec3::Unit(axis));
      if (packing.mixed()) all.packing.radii.push_back(packing.radii[original]);
      all.originals.push_back(original);
    }
  }
  return all;
}

/// `originals` is empty if the tree has no images.
void check_pairs(const CenterTree& tree, const Packing& packing,
                 std::span<const std::size_t> originals, double gap, Certificate& certificate) {
  const auto tolerated = [&](double radii) { return analytic_tolerance * (radii + gap); };
  const double smallest = packing.mixed() ? std::ranges::min(packing.radii) : packing.radius;
  certificate.least_gap = tree.least_gap();
  if (gap - certificate.least_gap <= tolerated(2 * smallest)) return;

  std::vector<CenterTree::Neighbor> nearest = tree.nearest_neighbors(gap);
  for (std::size_t k = 0; k < originals.size(); ++k) {
    nearest[k].ball = originals[nearest[k].ball];
    if (nearest[k].gap < nearest[originals[k]].gap) nearest[originals[k]] = nearest[k];
  }
  for (std::size_t ball = 0; ball < packing.centers.size(); ++ball) {
    const std::size_t other = nearest[ball].ball;
    const double depth = gap - nearest[ball].gap;
    if (depth <= tolerated(packing.radius_of(ball) + packing.radius_of(other))) continue;
    ++certificate.overlapping_balls;
    if (other < ball && nearest[other].ball == ball) continue;  // Listed from the other side.
    keep_if_among_worst(certificate.overlaps,
                        {std::min(ball, other), std::max(ball, other), depth});
  }
}

/// Each ball's distance from the wall. The least is exact, and so are all that are too small.
std::vector<double> margins_of(const Container& container, const CenterTree& tree,
                               const Packing& packing, double margin) {
  const double deviation = container.traits().deviation;
  const auto measured = [&](double ample) {
    std::vector<double> margins =
        confirmed_distances(container, tree.entries(), wall_tolerance(container) + deviation,
                            ample + deviation + packing.radius);
    for (std::size_t ball = 0; ball < margins.size(); ++ball) {
      margins[ball] = margins[ball] - deviation - packing.radius_of(ball);
    }
    return margins;
  };
  const double ample = margin + packing.radius / 2;
  std::vector<double> margins = measured(ample);
  if (std::ranges::min(margins) >= ample) margins = measured(HUGE_VAL);
  return margins;
}

/// The same in a periodic box. A center beyond a periodic face protrudes by as much.
std::vector<double> periodic_margins(const Container& box, const Packing& packing, double margin,
                                     const Periodic& periodic) {
  const Bounds bounds = box.bounds();
  const double deviation = box.traits().deviation;
  std::vector<double> margins(packing.centers.size(), HUGE_VAL);
  for (std::size_t ball = 0; ball < margins.size(); ++ball) {
    const Vec3& center = packing.centers[ball];
    const Vec3 depths = (center - bounds.min()).cwiseMin(bounds.max() - center);
    for (int axis = 0; axis < 3; ++axis) {
      if (periodic[axis] && depths[axis] >= 0) continue;
      const double kept = periodic[axis] ? -margin : deviation + packing.radius_of(ball);
      margins[ball] = std::min(margins[ball], depths[axis] - kept);
    }
  }
  return margins;
}

void check_wall(const Container& container, const std::vector<double>& margins, double margin,
                Certificate& certificate) {
  const double tolerance = wall_tolerance(container);
  certificate.least_margin = std::ranges::min(margins);
  for (std::size_t ball = 0; ball < margins.size(); ++ball) {
    const double depth = margin - margins[ball];
    if (depth <= tolerance) continue;
    ++certificate.protruding_balls;
    keep_if_among_worst(certificate.protrusions, {ball, depth});
  }
}

void require_numbers(const Packing& packing, double gap, double margin) {
  if (packing.centers.empty()) throw InputError("the packing has no balls");
  for (const auto& [name, length] :
       {std::pair{"radius", packing.radius}, {"gap", gap}, {"margin", margin}}) {
    if (!(length >= 0 && std::isfinite(length))) {
      throw InputError(fmt::format("the {} must be finite and not negative, not {}", name, length));
    }
  }
  if (packing.mixed() && packing.radii.size() != packing.centers.size()) {
    throw InputError(fmt::format("the packing has {} centers but {} radii", packing.centers.size(),
                                 packing.radii.size()));
  }
  for (std::size_t ball = 0; ball < packing.centers.size(); ++ball) {
    if (!std::isfinite(packing.centers[ball].squaredNorm())) {
      throw InputError(fmt::format("the center of ball {} is not finite", ball + 1));
    }
    if (const double radius = packing.radius_of(ball); !(radius >= 0 && radius <= packing.radius)) {
      throw InputError(
          fmt::format("the radius of ball {} must be from 0 to the largest, {}, not {}", ball + 1,
                      packing.radius, radius));
    }
  }
}

}  // namespace

Certificate certify(const Container& container, const Packing& packing, double gap, double margin,
                    int threads, const Periodic& periodic) {
  require_numbers(packing, gap, margin);
  require_box(container, periodic);
  Certificate certificate;
  run_on_threads(threads, [&] {
    const CenterTree tree(packing);
    if (any_axis(periodic)) {
      const double reach = 2 * packing.radius + std::max(gap, tree.least_gap());
      const Repeated all = repeated(packing, container.bounds(), periodic, reach);
      check_pairs(CenterTree(all.packing), packing, all.originals, gap, certificate);
      check_wall(container, periodic_margins(container, packing, margin, periodic), margin,
                 certificate);
      return;
    }
    tbb::parallel_invoke([&] { check_pairs(tree, packing, {}, gap, certificate); },
                         [&] {
                           check_wall(container, margins_of(container, tree, packing, margin),
                                      margin, certificate);
                         });
  });
  certificate.largest_radius = packing.radius + std::min((certificate.least_gap - gap) / 2,
                                                         certificate.least_margin - margin);
  return certificate;
}

Certificate certify_found(const Container& container, const Packing& packing, double gap,
                          double margin, int threads, const Periodic& periodic) {
  Certificate certificate = certify(container, packing, gap, margin, threads, periodic);
  if (certificate.valid()) return certificate;
  throw std::logic_error(
      fmt::format("the packing found was withheld because it failed its check ({} balls overlap, "
                  "{} protrude)",
                  certificate.overlapping_balls, certificate.protruding_balls));
}

}  // namespace orbpack
