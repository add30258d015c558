#include "support/regions.h"

#include <gtest/gtest.h>

#include "orbpack/regions.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

Polygon sampled_ellipse(double a, double b, int count, double phase = 0) {
  Polygon points;
  for (int k = 0; k < count; ++k) {
    const double angle = phase + 2 * M_PI * k / count;
    points.emplace_back(a * std::cos(angle), b * std::sin(angle));
  }
  return points;
}

Polygon sampled_sides(const Loop& loop, int each) {
  Polygon points;
  for (const Segment& side : segments_of(loop)) {
    for (int k = 0; k < each; ++k) points.push_back(side.point(1.0 * k / each));
  }
  return points;
}

TEST(FitArcs, FindsACircle) {
  const auto circle = as_circle(fit_arcs(sampled_ellipse(7, 7, 500, 1), true, 1e-3));
  EXPECT_NEAR(circle.value_or(Circle{{0, 0}, 0}).radius, 7, 1e-12);
  EXPECT_NEAR(area_of(fit_arcs(sampled_ellipse(7, -7, 500), true, 1e-3)), -49 * M_PI, 1e-9);
}

TEST(FitArcs, KeepsAPolygon) {
  for (const int sides : {3, 6, 40}) {
    const Loop polygon = polygon_loop(sampled_ellipse(7, 7, sides));
    for (const int each : {1, 50}) {
      const Loop fitted = fit_arcs(sampled_sides(polygon, each), true, 1e-3);
      EXPECT_EQ(fitted.size(), sides);
      EXPECT_NEAR(area_of(fitted), area_of(polygon), 1e-11);
    }
  }
}

TEST(FitArcs, FindsTheLinesAndArcsOfASlot) {
  const Loop slot = {{{0, 0}}, {{30, 0}, 1}, {{30, 10}}, {{0, 10}, 1}};
  Polygon points = sampled_sides(slot, 200);
  std::rotate(points.begin(), points.begin() + 77, points.end());
  const Loop fitted = fit_arcs(points, true, 1e-3);
  EXPECT_EQ(fitted.size(), 4);
  EXPECT_NEAR(area_of(fitted), area_of(slot), 1e-9);
}

TEST(FitArcs, FollowsACurveWithFewArcs) {
  const Polygon points = sampled_ellipse(100, 30, 2000);
  const Loop fitted = fit_arcs(points, true, 2e-3);
  EXPECT_LT(fitted.size(), 60);  // Lines would take over 300.
  for (const Vec2& x : points) EXPECT_LE(boundary_distance({fitted}, x), 2e-3);
  const std::vector<Vertex> open = fit_arcs(std::span(points).first(700), false, 2e-3);
  EXPECT_EQ(open.front().point, points[0]);
  EXPECT_EQ(open.back().point, points[699]);
}

TEST(FitArcs, KeepsTheTipOfAPathThatTurnsBack) {
  const Polygon path = {{0, 0}, {5, 0}, {5, 0}, {9, 0}, {3, 0}};
  const std::vector<Vertex> fitted = fit_arcs(path, false, 1e-3);
  ASSERT_EQ(fitted.size(), 3);
  EXPECT_EQ(fitted[1].point, Vec2(9, 0));
}

TEST(Simplified, UndoesSplits) {
  Random random(test_seed());
  for (int round = 0; round < 100; ++round) {
    for (const Loop& loop : random_star(random)) {
      const Loop merged = simplified(resplit(resplit(loop, random), random), 1e-9);
      EXPECT_EQ(merged.size(), loop.size());
      EXPECT_NEAR(area_of(merged), area_of(loop), 1e-9);
    }
  }
}

TEST(Simplified, DropsShortSidesAndDoesNotDrift) {
  const Loop chipped = {{{0, 0}}, {{5, 0}}, {{5, 1e-5}, 0.5}, {{0, 5}}, {{0, 1e-5}}};
  EXPECT_EQ(simplified(chipped, 1e-3).size(), 3);
  EXPECT_EQ(simplified(chipped, 1e-3)[1].bulge, 0.5);
  EXPECT_TRUE(simplified(box_loop(0, 0, 1e-4, 1e-4), 1e-3).empty());
  const Polygon fine = sampled_ellipse(10, 10, 2000);
  const Loop coarse = simplified(polygon_loop(fine), 0.01);
  EXPECT_LT(coarse.size(), 100);
  for (const Vec2& x : fine) EXPECT_LE(boundary_distance({coarse}, x), 0.01);
}

TEST(AsCircle, TakesNothingElse) {
  EXPECT_FALSE(as_circle({{{1, 0}, 1}, {{-1, 0}, 0.999}}));
  EXPECT_FALSE(as_circle({{{1, 0}, 1}, {{-1, 0}, -1}}));
  EXPECT_FALSE(as_circle(box_loop(0, 0, 1, 1)));
  EXPECT_TRUE(as_circle(round_hole({1e4, 3}, 0.1)));
}

TEST(Congruences, FindsThePoseOfACopy) {
  Random random(test_seed());
  for (int round = 0; round < 50; ++round) {
    const Profile first{random_star(random)};
    const Pose2 pose = flat_pose({40, -7}, random.uniform(0, 360), random.chance(0.5));
    Profile second = moved(pose, first);
    for (Loop& loop : second.region) loop = resplit(loop, random);
    const std::vector<Pose2> poses = congruences(first, second, 1e-6, true);
    ASSERT_EQ(poses.size(), 1);
    EXPECT_TRUE(poses[0].isApprox(pose, 1e-7));
    EXPECT_EQ(congruences(first, second, 1e-6, false).empty(), is_mirrored(pose));
  }
}

TEST(Congruences, CountsSymmetries) {
  const auto symmetries = [](const Profile& it) { return congruences(it, it, 1e-6, true); };
  EXPECT_EQ(symmetries({{box_loop(0, 0, 3, 2)}}).size(), 4);
  EXPECT_EQ(symmetries({{polygon_loop(sampled_ellipse(5, 5, 7))}}).size(), 14);
  EXPECT_EQ(symmetries({{circle_loop({1, 2}, 5), round_hole({1, 2}, 1)}}).size(), 8);
  EXPECT_EQ(symmetries({{circle_loop({1, 2}, 5), round_hole({2, 4}, 1)}}).size(), 2);
  const std::vector<Pose2> poses = symmetries({{box_loop(1, 1, 3, 3)}});
  ASSERT_EQ(poses.size(), 8);
  EXPECT_EQ(poses[0].matrix(), Pose2::Identity().matrix());
  EXPECT_EQ(poses[3](0, 0), -1);
  EXPECT_TRUE(is_mirrored(poses[4]));
}

TEST(Congruences, MindsPocketsAndMarks) {
  const Profile plain{{box_loop(0, 0, 30, 20)}};
  Profile milled = plain;
  milled.pockets = {{{circle_loop({5, 10}, 2)}, 3}};
  EXPECT_TRUE(congruences(plain, milled, 1e-6, true).empty());
  EXPECT_EQ(congruences(milled, milled, 1e-6, true).size(), 1);  // A mirror image has it below.
  Profile other = milled;
  other.pockets[0].depth = 4;
  EXPECT_TRUE(congruences(milled, other, 1e-6, true).empty());

  Profile marked = plain;
  marked.marks = {{{{{15, 0}}, {{15, 20}}}, false, "BEND"}};
  EXPECT_EQ(congruences(marked, marked, 1e-6, false).size(), 2);
  other = marked;
  other.marks[0].layer = "ETCH";
  EXPECT_TRUE(congruences(marked, other, 1e-6, true).empty());
}

TEST(Congruences, MatchesCurvesThatWereFittedDifferently) {
  const Profile first{{fit_arcs(sampled_ellipse(50, 20, 1500), true, 1e-3)}};
  const Profile second{{fit_arcs(sampled_ellipse(50, 20, 1700, 0.7), true, 1e-3)}};
  EXPECT_EQ(congruences(first, moved(flat_pose({3, 3}, 31), second), 0.01, false).size(), 2);
}

TEST(Congruences, SeesOneHoleAmongThousands) {
  Profile sieve{{box_loop(0, 0, 510, 410)}};
  for (int x = 10; x <= 500; x += 10) {
    for (int y = 10; y <= 400; y += 10) sieve.region.push_back(round_hole({x, y}, 2));
  }
  Profile copy = moved(flat_pose({9, 9}, 20), sieve);
  EXPECT_EQ(congruences(sieve, copy, 1e-3, false).size(), 2);
  copy.region[700] = moved(flat_pose({0.01, 0}), Region{copy.region[700]})[0];
  EXPECT_TRUE(congruences(sieve, copy, 1e-3, false).empty());
}

}  // namespace
}  // namespace orbpack::testing
