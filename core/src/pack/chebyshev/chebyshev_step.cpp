#include "pack/chebyshev/chebyshev_step.h"

#include <algorithm>
#include <vector>

#include "orbpack/chebyshev_center.h"

namespace orbpack {
namespace {

// The center's distance from the origin enters the radius squared, so rounding leaves about 1e-8.
constexpr double off_origin = 1e-7;

}  // namespace

bool surround_origin(std::span<const Vec3> unit_vectors) {
  return smallest_enclosing_ball(unit_vectors).center.norm() < off_origin;
}

Vec3 chebyshev_shift(std::span<Obstacle> obstacles) {
  std::sort(obstacles.begin(), obstacles.end(),
            [](const Obstacle& a, const Obstacle& b) { return a.level < b.level; });
  std::vector<Vec3> pushes;
  pushes.reserve(obstacles.size());
  for (const Obstacle& obstacle : obstacles) {
    pushes.push_back(obstacle.away);
    if (surround_origin(pushes)) break;
  }
  if (pushes.empty()) return Vec3::Zero();
  const double surrounding_level = obstacles[pushes.size() - 1].level;
  for (std::size_t k = 0; k < pushes.size(); ++k)
    pushes[k] *= surrounding_level - obstacles[k].level;
  return smallest_enclosing_ball(pushes).center;
}

}  // namespace orbpack
