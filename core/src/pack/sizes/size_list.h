#pragma once

#include "relax/ball_grid.h"
#include "relax/problem.h"

namespace orbpack {

/// Centers for a list of balls, the largest first, all scaled alike so that it has this radius.
struct Configuration {
  Centers centers;
  double radius = -HUGE_VAL;
};

/// Balls in given proportions, in a container.
struct SizeList {
  const Problem& problem;
  std::vector<double> radii;  ///< Descending.

  /// A ball's radius over the largest's.
  double share(std::size_t ball) const { return radii[ball] / radii.front(); }
  Packing packing(const Configuration& configuration) const {
    std::vector<double> scaled = radii;
    for (double& radius : scaled) radius *= configuration.radius / radii.front();
    return {scaled.front(), configuration.centers, std::move(scaled)};
  }

  /// The largest radius that the wall allows.
  double allowed_by_wall(const Centers& centers) const {
    double radius = HUGE_VAL;
    for (std::size_t ball = 0; ball < centers.size(); ++ball) {
      const double room = problem.container.distance(centers[ball]) - problem.clearance(0);
      radius = std::min(radius, room / share(ball));
    }
    return radius;
  }

  /// The largest that the balls allow each other, if that is at most the configuration's.
  double allowed_by_pairs(const Configuration& configuration) const {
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

  /// The same centers, with the largest radius up to theirs at which they are valid.
  Configuration hardened(Configuration soft) const {
    soft.radius = std::min(soft.radius, allowed_by_wall(soft.centers));
    if (soft.radius > 0) soft.radius = allowed_by_pairs(soft);
    return soft;
  }
};

}  // namespace orbpack
