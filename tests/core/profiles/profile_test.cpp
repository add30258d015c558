#include <gtest/gtest.h>

#include "orbpack/cut_plan.h"
#include "orbpack/polygon.h"
#include "orbpack/segment_pairs.h"
#include "support/regions.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

/// A line, an arc that is nearly one, or an arc of up to 320 degrees.
Segment random_segment(Random& random) {
  const Bounds2 box(Vec2(-5, -5), Vec2(5, 5));
  const double size = random.pick(std::array{0.0, 1e-12, 1e-6, 0.5, 1.0, 6.0});
  return {point_in(random, box), point_in(random, box), size * random.uniform(-1, 1)};
}

Region chords_of(const Region& region, double tolerance, Chords chords) {
  Region loops;
  for (const Polygon& it : polygons_of(region, tolerance, chords))
    loops.push_back(polygon_loop(it));
  return loops;
}

TEST(Segment, KnowsItsCircle) {
  const Segment arc{{3, 1}, {1, 3}, std::tan(M_PI / 8)};
  EXPECT_TRUE(arc.center().isApprox(Vec2(1, 1)));
  EXPECT_DOUBLE_EQ(arc.radius(), 2);
  EXPECT_DOUBLE_EQ(arc.length(), M_PI);
  EXPECT_TRUE(arc.point(1.0 / 3).isApprox(Vec2(1 + std::sqrt(3), 2)));
  EXPECT_TRUE(arc.tangent(1).isApprox(Vec2(-1, 0)));
  EXPECT_DOUBLE_EQ(arc.distance({1, 1}), 2);
}

TEST(Segment, AgreesWithItsPoints) {
  constexpr int steps = 200;
  Random random(test_seed());
  for (int round = 0; round < 150; ++round) {
    const Segment side = random_segment(random);
    const Segment other = random_segment(random);
    const Vec2 x = point_in(random, {Vec2(-20, -20), Vec2(20, 20)});
    Bounds2 box;
    double to_point = HUGE_VAL;
    double to_other = HUGE_VAL;
    for (int k = 0; k <= steps; ++k) {
      const Vec2 point = side.point(1.0 * k / steps);
      box.extend(point);
      to_point = std::min(to_point, (point - x).norm());
      to_other = std::min(to_other, other.distance(point));
    }
    // Each is at most the sampled value, and less by at most half a step.
    const double quarter = side.length() / steps / 4;
    EXPECT_NEAR(side.distance(x), to_point - quarter, quarter + 1e-11);
    EXPECT_NEAR(planar::distance_between(side, other), to_other - quarter, quarter + 1e-11);
    EXPECT_LT((box.min() - side.bounds().min()).norm(), quarter);
    EXPECT_LT((box.max() - side.bounds().max()).norm(), quarter);
    EXPECT_NEAR(side.nearest(side.point(0.3)), 0.3, 1e-11);
  }
}

TEST(Segment, MeetsATangentOnce) {
  const Segment arc{{1, 0}, {-1, 0}, 1};
  for (const double height : {1 - 1e-12, 1.0, 1 + 1e-12}) {
    const std::vector<Vec2> points = planar::meetings(arc, {{-3, height}, {2, height}}, 1e-9);
    ASSERT_EQ(points.size(), 1);
    EXPECT_TRUE(points[0].isApprox(Vec2(0, 1)));
  }
  EXPECT_EQ(planar::meetings(arc, {{-3, 0.5}, {2, 0.5}}, 1e-9).size(), 2);
}

TEST(Winding, IsRightOnChordsAndLevelWithVertices) {
  for (const double degrees : {0, 45, 90, 180, 270}) {
    const Loop disk = moved(flat_pose({0, 0}, degrees), Region{circle_loop({0, 0}, 2.5)})[0];
    for (int x = -3; x <= 3; ++x) {
      for (int y = -3; y <= 3; ++y) {
        EXPECT_EQ(winding(disk, {x, y}), x * x + y * y <= 6 ? 1 : 0);
        EXPECT_EQ(winding(reversed(disk), {x, y}), x * x + y * y <= 6 ? -1 : 0);
      }
    }
  }
  const Loop notched = {{{0, 0}}, {{4, 0}, -0.5}, {{4, 4}, 0.5}, {{0, 4}}};
  EXPECT_EQ(winding(notched, {4, 2}), 0);
  EXPECT_EQ(winding(notched, {2, 4}), 1);
  EXPECT_EQ(winding(notched, {-1, 4}), 0);
}

TEST(Chords, LieOnTheSideThatWasAskedFor) {
  Random random(test_seed());
  for (int round = 0; round < 12; ++round) {
    const Region region = round % 2 == 0 ? random_star(random) : random_tile(random);
    const double tolerance = random.log_uniform(3e-3, 0.3);
    for (const Chords chords : {Chords::on_arc, Chords::outside, Chords::inside}) {
      for (const Segment& side : segments_of(chords_of(region, tolerance, chords))) {
        for (const Vec2& x : {side.from, side.point(0.5)}) {
          const double distance = boundary_distance(region, x);
          EXPECT_LE(distance, tolerance);
          if (distance < 1e-9 || chords == Chords::on_arc) continue;
          EXPECT_EQ(contains(region, x), chords == Chords::inside);
        }
      }
    }
    EXPECT_GE(area_of(polygons_of(region, tolerance, Chords::outside)), area_of(region) - 1e-9);
    EXPECT_LE(area_of(polygons_of(region, tolerance, Chords::inside)), area_of(region) + 1e-9);
  }
}

TEST(Moved, KeepsTheMaterialAndTurnsPocketsOver) {
  Random random(test_seed());
  const Profile profile{random_star(random),
                        {{{circle_loop({4, 0}, 0.5)}, 2}},
                        {{{{{0, 4}, 1}, {{1, 4}}}, false, ""}}};
  for (const bool face_down : {false, true}) {
    const Pose2 pose = flat_pose({5, 6}, 70, face_down);
    const Profile image = moved(pose, profile);
    EXPECT_NEAR(area_of(image.region), area_of(profile.region), 1e-11);
    for (int k = 0; k < 100; ++k) {
      const Vec2 x = point_in(random, bounds_of(profile.region));
      EXPECT_EQ(contains(image.region, pose * x), contains(profile.region, x));
    }
    EXPECT_TRUE(contains(image.pockets[0].region, pose * Vec2(4, 0)));
    EXPECT_EQ(image.pockets[0].side == Pocket::Side::bottom, face_down);
    EXPECT_TRUE(segments_of(image.marks[0].path)[0].point(0.5).isApprox(pose * Vec2(0.5, 3.5)));
  }
}

TEST(GrainAngle, LaysTheLongestSideAlongX) {
  const Loop slot = {{{0, 0}}, {{30, 0}, 1}, {{30, 10}}, {{0, 10}, 1}};
  for (const Loop& loop : {box_loop(0, 0, 30, 10), slot}) {
    for (const double degrees : {0.0, 0.5, 20.0, -44.0, 46.0, 89.0, 135.0, 180.0}) {
      const double angle = grain_angle(moved(flat_pose({3, 4}, degrees), Region{loop}));
      EXPECT_NEAR(angle * 180 / M_PI, std::remainder(-degrees, 180), 1e-9);
    }
  }
  EXPECT_EQ(grain_angle({circle_loop({1, 1}, 3)}), 0);
  EXPECT_NEAR(grain_angle(moved(flat_pose({0, 0}, 80), Region{box_loop(0, 0, 5, 5)})), M_PI / 18,
              1e-12);
}

TEST(ConvexHull, DropsInnerAndCollinearPoints) {
  const Polygon hull = convex_hull({{1, 1}, {2, 2}, {0, 0}, {1, 0}, {2, 0}, {0, 2}, {2, 2}});
  EXPECT_EQ(hull, (Polygon{{0, 0}, {2, 0}, {2, 2}, {0, 2}}));
}

}  // namespace
}  // namespace orbpack::testing
