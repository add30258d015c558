#include "containers/vessel/polygon.h"

#include <gtest/gtest.h>

#include "run/random.h"
#include "support/seed.h"

namespace orbpack::vessel {
namespace {

struct Plate {
  std::vector<Vec3> points;
  std::vector<std::vector<Index>> loops;
  double area = 0;

  /// A star, with a point in the middle of each side. It is a hole for a negative `sense`.
  void add_star(const Vec3& center, double radius, double sense, double spikes, Random& random) {
    const int corners = 4 + 4 * static_cast<int>(random.below(6));
    std::vector<Vec3> tips;
    for (int k = 0; k < corners; ++k) {
      const double angle = sense * 2 * std::numbers::pi * (k + 0.5) / corners;
      const double reach = radius * (1 - spikes * random.uniform());
      tips.emplace_back(center + reach * Vec3(std::cos(angle), std::sin(angle), 0));
    }
    area += area_vector(tips).z();
    std::vector<Index>& loop = loops.emplace_back();
    for (int k = 0; k < corners; ++k) {
      for (const Vec3& x : {tips[k], Vec3((tips[k] + tips[(k + 1) % corners]) / 2)}) {
        loop.push_back(points.size());
        points.push_back(x);
      }
    }
  }
};

TEST(SpanLoops, CoversAPlateWithRowsOfHolesOnce) {
  Random random(testing::test_seed());
  for (int trial = 0; trial < 100; ++trial) {
    const double spikes = trial % 2 == 0 ? 0 : 0.6;
    Plate plate;
    plate.add_star(Vec3::Zero(), 14, 1, spikes, random);
    for (int k = 0; k < 25; ++k) {
      const int row = k / 5;
      if (random.chance(0.6)) plate.add_star(Vec3(k % 5 - 2, row - 2, 0), 0.4, -1, spikes, random);
    }
    double covered = 0;
    const Triangles triangles =
        span_loops(plate.points, plate.loops, Vec3::UnitZ()).value_or(Triangles());
    for (const auto& [a, b, c] : triangles) {
      covered += area_vector(std::array{plate.points[a], plate.points[b], plate.points[c]}).norm();
    }
    EXPECT_NEAR(covered, plate.area, 1e-9) << trial;
    EXPECT_EQ(triangles.size(), plate.points.size() + 2 * plate.loops.size() - 4) << trial;
  }
}

TEST(SpanLoops, RefusesALoopThatCrossesItself) {
  EXPECT_FALSE(
      span_loops({{0, 0, 0}, {3, 0, 0}, {1, 2, 0}, {2, 2, 0}}, {{0, 1, 2, 3}}, Vec3::UnitZ()));
}

}  // namespace
}  // namespace orbpack::vessel
