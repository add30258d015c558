// The paper is Lebedev and Lavrov, "Algorithms of optimal ball packing into ellipsoids", 2018.

#include "core/helpers/generators.h"
#include "core/helpers/packings.h"
#include "orbpack/chebyshev_center.h"
#include "pack/chebyshev/chebyshev_step.h"

namespace orbpack::testing {
namespace {

// Theorem 2.1: if x is outside the hull of the points that touch its ball, the Chebyshev center of
// the unit vectors from them is not zero, and the ball can grow along it.
TEST(Chebyshev, TheoremTwoOne) {
  for_all(200, [](Random& random) {
    const Vec3 open_side = random.in_cube().normalized();
    std::vector<Vec3> away;
    std::vector<double> distances;  // 2 for another center, 1 for the wall.
    for (const std::size_t count = 1 + random.below(8); away.size() < count;) {
      const Vec3 direction = random.in_cube().normalized();
      if (direction.dot(open_side) < 0.02) continue;
      away.push_back(direction);
      distances.push_back(random.chance(0.5) ? 2 : 1);
    }
    const Vec3 shift = smallest_enclosing_ball(away).center;
    EXPECT_FALSE(surround_origin(away));
    EXPECT_GE(shift.norm(), 0.02);
    for (std::size_t k = 0; k < away.size(); ++k) {
      // To first order: the step is too short for the second to matter.
      EXPECT_GT((distances[k] * away[k] + 1e-6 * shift).norm() - distances[k],
                0.99e-6 * shift.squaredNorm());
    }
  });
}

TEST(Chebyshev, PointsAroundTheOriginSurroundIt) {
  for_all(200, [](Random& random) {
    std::vector<Vec3> away;
    Vec3 sum = Vec3::Zero();
    for (std::size_t k = 1 + random.below(6); k > 0; --k) {
      away.push_back(random.in_cube().normalized());
      sum += random.uniform(0.2, 1) * away.back();
    }
    away.push_back(-sum.normalized());
    EXPECT_TRUE(surround_origin(away));
  });
}

TEST(Chebyshev, TheShiftIsTheCenterOfThePushesNotTheirSum) {
  // Surrounded at level 4. The pushes are 3 and 2 along x, and 0; the last obstacle is beyond.
  std::vector<Obstacle> obstacles{{{-1, 0, 0}, 4}, {{1, 0, 0}, 1}, {{0, 1, 0}, 5}, {{1, 0, 0}, 2}};
  EXPECT_LT((chebyshev_shift(obstacles) - Vec3(1.5, 0, 0)).norm(), 1e-15);
}

TEST(Chebyshev, ReachesThePapersRadii) {
  const auto radius = [](const Vec3& axes, std::size_t count) {
    Options options = for_count(count, Effort::normal);
    options.method = Method::chebyshev;
    return pack(*make_ellipsoid(axes), options).packing.radius;
  };
  EXPECT_GE(radius({1, 0.7, 0.8}, 30), 0.2019);
  EXPECT_GE(radius({1, 1, 0.75}, 45), 0.1955);
}

TEST(Chebyshev, AnswersTheOtherProblem) {
  Options options = for_radius(0.3);
  options.method = Method::chebyshev;
  options.sweeps = 60;
  const auto sphere = make_sphere(1);
  const Packing packing = pack(*sphere, options).packing;
  expect_valid(*sphere, packing, options);
  EXPECT_GE(packing.centers.size(), 13);
}

}  // namespace
}  // namespace orbpack::testing
