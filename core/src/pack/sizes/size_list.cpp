#include "pack/sizes/size_list.h"

#include "relax/ball_grid.h"

namespace orbpack {

Packing SizeList::packing(const Configuration& configuration) const {
  std::vector<double> scaled = radii;
  for (double& radius : scaled) radius *= configuration.radius / radii.front();
  return {scaled.front(), configuration.centers, std::move(scaled)};
}

double SizeList::allowed_by_wall(const Centers& centers) const {
  double radius = HUGE_VAL;
  for (std::size_t ball = 0; ball < centers.size(); ++ball) {
    const double room = problem.container.distance(centers[ball]) - problem.clearance(0);
    radius = std::min(radius, room / share(ball));
  }
  return radius;
}

double SizeList::allowed_by_pairs(const Configuration& configuration) const {
  const Packing balls = packing(configuration);
  const double gap = std::max(0.0, problem.pitch(balls.radius) - 2 * balls.radius);
  BallGrid earlier(problem.bounds, Vec3::Zero(), gap, balls.radii);
  double radius = balls.radius;
  for (std::size_t ball = 0; ball < radii.size(); ++ball) {
    earlier.for_each_near(balls.centers[ball], balls.radii[ball] + gap, [&](const auto& near) {
      const double slope = problem.pitch_slope() - 2 + share(ball) + share(near.number);
      radius = std::min(radius, (near.offset.norm() - problem.pitch(0)) / slope);
    });
    earlier.add({balls.centers[ball], balls.radii[ball]});
  }
  return radius;
}

Configuration SizeList::hardened(Configuration soft) const {
  soft.radius = std::min(soft.radius, allowed_by_wall(soft.centers));
  if (soft.radius > 0) soft.radius = allowed_by_pairs(soft);
  return soft;
}

}  // namespace orbpack
