// No wall comes within a point's distance of it, whatever the sign. So a point is on the same side
// as another if one can go there in steps no longer than that. The points come in an order that
// keeps neighbors together, and only one that cannot be reached from the last is asked about.

#include "certify/second_opinion.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

namespace orbpack {
namespace {

/// Each run of points starts with a question, so that no error spreads far.
constexpr std::size_t least_runs = 256;
constexpr std::size_t longest_run = 1024;
constexpr int most_strides = 16;

/// Whether the straight way between two balls that no wall enters is surely free too.
bool is_free_between(const Container& container, Ball from, const Ball& to, double doubt) {
  for (int stride = 0; stride < most_strides && from.radius > doubt; ++stride) {
    const Vec3 way = to.center - from.center;
    if (way.norm() < from.radius + to.radius - 2 * doubt) return true;
    from.center += 0.9 * (from.radius - doubt) * way.normalized();
    from.radius = std::abs(container.distance(from.center));
  }
  return false;
}

}  // namespace

std::vector<double> confirmed_distances(const Container& container,
                                        std::span<const CenterTree::Entry> balls, double doubt,
                                        double ample) {
  std::vector<double> distances(balls.size());
  const std::size_t run = std::clamp<std::size_t>(balls.size() / least_runs, 1, longest_run);
  tbb::parallel_for(std::size_t{0}, balls.size(), run, [&](std::size_t first) {
    Ball confirmed;
    for (const auto& [center, ball] : balls.subspan(first, std::min(run, balls.size() - first))) {
      distances[ball] = confirmed.radius - (center - confirmed.center).norm() - 2 * doubt;
      if (distances[ball] > ample) continue;
      const Ball free{center, container.distance(center)};
      distances[ball] = free.radius;
      if (!(free.radius > doubt)) continue;
      if (is_free_between(container, confirmed, free, doubt) || container.encloses(center)) {
        confirmed = free;
      } else {
        distances[ball] = -free.radius;
      }
    }
  });
  return distances;
}

}  // namespace orbpack
