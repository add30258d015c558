#include "orbpack/chebyshev_center.h"

#include <gtest/gtest.h>

#include <vector>

namespace orbpack {
namespace {

TEST(SmallestEnclosingBall, OfAnObtuseTriangleRestsOnItsLongestSide) {
  const std::vector<Vec3> points{{0, 0.1, 0}, {-1, 0, 0}, {1, 0, 0}};
  const Ball ball = smallest_enclosing_ball(points);
  EXPECT_NEAR(ball.center.norm(), 0, 1e-15);
  EXPECT_NEAR(ball.radius, 1, 1e-15);
}

TEST(SmallestEnclosingBall, CopesWithRepeatedAndCosphericalPoints) {
  std::vector<Vec3> points(16);
  for (int k = 0; k < 16; ++k) points[k] = Vec3(k & 1, k >> 1 & 1, k >> 2 & 1);
  const Ball ball = smallest_enclosing_ball(points);
  EXPECT_NEAR((ball.center - Vec3(0.5, 0.5, 0.5)).norm(), 0, 1e-14);
  EXPECT_NEAR(ball.radius, std::sqrt(0.75), 1e-14);
}

}  // namespace
}  // namespace orbpack
