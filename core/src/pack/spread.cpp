#include <algorithm>

#include "pack/methods.h"
#include "pack/soft/sites.h"
#include "relax/cell_grid.h"
#include "relax/relaxer.h"
#include "run/blocks.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

constexpr Work nearest_work = 120;
// Of the places that stand for the container, for each ball.
constexpr double fewest_places = 10;
constexpr double most_places = 300;

/// Of `count` cubes that fill a box, or of squares or lengths where it is thinner than they.
double cell_side(Vec3 sides, double count) {
  std::sort(sides.begin(), sides.end());
  const double cube = std::cbrt(sides.prod() / count);
  const double square = std::sqrt(sides.y() * sides.z() / count);
  return cube < sides.x() ? cube : square < sides.y() ? square : sides.z() / count;
}

/// Cuts the places across their longest side again and again, into `count` shares of equal size
/// that are about as wide as long, and adds the most central place of each to `centers`.
void share_out(std::span<Vec3> places, std::size_t count, Centers& centers) {
  Bounds box;
  for (const Vec3& place : places) box.extend(place);
  if (count == 1) {
    const auto offset = [&](const Vec3& place) { return (place - box.center()).squaredNorm(); };
    centers.push_back(*std::ranges::min_element(places, {}, offset));
    return;
  }
  Eigen::Index axis = 0;
  const double slabs = std::round(box.sizes().maxCoeff(&axis) / cell_side(box.sizes(), count));
  const double share = slabs > 2 ? std::floor(slabs / 2) / slabs : 0.5;
  const auto first = static_cast<std::size_t>(std::round(share * count));
  const std::size_t below = places.size() * first / count;
  std::nth_element(places.begin(), places.begin() + below, places.end(),
                   [&](const Vec3& a, const Vec3& b) { return a[axis] < b[axis]; });
  share_out(places.first(below), first, centers);
  share_out(places.subspan(below), count - first, centers);
}

/// One round of Lloyd's method: each ball goes toward the mean of the places that are nearest to
/// it, unless there is no room for it there. `owners` are those of the last round.
void center_in_shares(const Problem& problem, double clearance, double stride,
                      const Centers& places, std::vector<std::size_t>& owners, Centers& centers) {
  const CellGrid grid(problem.bounds, std::cbrt(problem.container.volume() / centers.size()),
                      centers);
  Blocks(places.size(), 4096).for_each([&](const Stretch& block) {
    for (std::size_t k = block.first; k < block.end(); ++k) {
      double least = (centers[owners[k]] - places[k]).squaredNorm();
      grid.for_each_near(places[k], std::sqrt(least), [&](std::size_t ball, double squared) {
        if (squared < least) std::tie(owners[k], least) = std::pair(ball, squared);
      });
    }
  });
  std::vector<Eigen::Vector4d> sums(centers.size(), Eigen::Vector4d::Zero());
  for (std::size_t k = 0; k < places.size(); ++k) sums[owners[k]] += places[k].homogeneous();
  Blocks(centers.size(), 512).for_each([&](const Stretch& block) {
    for (std::size_t ball = block.first; ball < block.end(); ++ball) {
      if (sums[ball].w() == 0) continue;
      const Vec3 goal = centers[ball] + stride * (sums[ball].hnormalized() - centers[ball]);
      if (problem.container.distance(goal) > 0.9 * clearance) centers[ball] = goal;
    }
  });
}

}  // namespace

bool spread(Context& context, std::size_t count, double radius, Budget& budget) {
  const Problem problem(context.problem.container, context.strict_spacing(radius),
                        context.problem.stop);
  const PackTuning& tuning = context.tuning;
  const Work place_work = 2 * problem.distance_work() + tuning.lloyd_rounds * nearest_work;
  const double affordable =
      std::clamp(work_for_all(budget) / 2, second / 10, 3 * second) / place_work;
  if (affordable < fewest_places * count) return false;
  const double samples = std::max(most_places * count, 20'000.0);
  const Sites sites(context, radius, static_cast<std::size_t>(std::min(samples, affordable)),
                    budget);
  if (sites.all().size() < 2 * count) return true;

  Centers places(sites.all().size());
  std::ranges::transform(sites.all(), places.begin(), &Ball::center);
  Centers centers;
  share_out(places, count, centers);
  std::vector<std::size_t> owners(places.size());
  for (std::size_t k = 0; k < places.size(); ++k) owners[k] = k * count / places.size();
  for (int round = 0; round < tuning.lloyd_rounds && !problem.stop; ++round) {
    center_in_shares(problem, problem.clearance(radius), tuning.lloyd_stride, places, owners,
                     centers);
    budget.charge(places.size() * nearest_work + problem.measuring_work(count));
  }

  Relaxer relaxer(problem, problem.pitch(radius) / 2);
  relaxer.load(centers, radius);
  if (relaxer.separate({.tolerance = 1e-3, .iterations = 2000})) {
    context.records.offer(relaxer.packing());
  }
  budget.charge(relaxer.take_work());
  return true;
}

}  // namespace orbpack
