#include "containers/mesh/ear_clipping.h"

#include <gtest/gtest.h>

#include "run/random.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

struct StarPlate {
  std::vector<Vec3> points;
  std::vector<std::vector<std::uint32_t>> loops;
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
    std::vector<std::uint32_t>& loop = loops.emplace_back();
    for (int k = 0; k < corners; ++k) {
      for (const Vec3& x : {tips[k], Vec3((tips[k] + tips[(k + 1) % corners]) / 2)}) {
        loop.push_back(points.size());
        points.push_back(x);
      }
    }
  }
};

TEST(SpanLoops, CoversAPlateWithRowsOfHolesOnce) {
  Random random(test_seed());
  for (int trial = 0; trial < 100; ++trial) {
    const double spikes = trial % 2 == 0 ? 0 : 0.6;
    StarPlate plate;
    plate.add_star(Vec3::Zero(), 14, 1, spikes, random);
    for (int k = 0; k < 25; ++k) {
      const int row = k / 5;
      if (random.chance(0.6)) plate.add_star(Vec3(k % 5 - 2, row - 2, 0), 0.4, -1, spikes, random);
    }
    double covered = 0;
    const auto triangles =
        span_loops(plate.points, plate.loops, Vec3::UnitZ()).value_or(std::vector<Facet>());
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

TEST(AddPolygon, CoversAStarOnceHoweverItIsTurned) {
  Random random(test_seed());
  for (int trial = 0; trial < 100; ++trial) {
    StarPlate star;
    star.add_star(Vec3::Zero(), 14, 1, 0.6, random);
    Mesh mesh{star.points, {}};
    const Eigen::Matrix3d rotation = random.rotation();
    for (Vec3& x : mesh.vertices) x = rotation * x;
    add_polygon(mesh, star.loops[0]);
    EXPECT_NEAR(mesh_area(mesh), star.area, 1e-9) << trial;
    EXPECT_EQ(mesh.triangles.size(), star.points.size() - 2) << trial;
  }
}

TEST(AddPolygon, SparesAHoleThatIsTiedToTheOutlineAndCutsWhatCrossesItself) {
  Mesh frame{
      {{0, 0, 0}, {3, 0, 0}, {3, 3, 0}, {0, 3, 0}, {1, 1, 0}, {2, 1, 0}, {2, 2, 0}, {1, 2, 0}}, {}};
  add_polygon(frame, std::vector<std::uint32_t>{0, 1, 2, 3, 0, 4, 7, 6, 5, 4});
  EXPECT_NEAR(mesh_area(frame), 8, 1e-12);

  Mesh bow{frame.vertices, {}};
  add_polygon(bow, std::vector<std::uint32_t>{0, 1, 7, 6});
  EXPECT_EQ(bow.triangles.size(), 2U);
}

}  // namespace
}  // namespace orbpack::testing
