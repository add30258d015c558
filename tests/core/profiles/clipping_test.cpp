#include <gtest/gtest.h>

#include "orbpack/regions.h"
#include "support/regions.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

double area_of_pieces(const std::vector<Region>& pieces) {
  double area = 0;
  for (const Region& piece : pieces) area += area_of(piece);
  return area;
}

bool in_pieces(const std::vector<Region>& pieces, const Vec2& x) {
  return std::ranges::any_of(pieces, [&](const Region& piece) { return contains(piece, x); });
}

void expect_booleans(const Region& a, const Region& b, Random& random) {
  const auto either = clipped(a, Boolean::unite, b);
  const auto both = clipped(a, Boolean::intersect, b);
  const auto first_only = clipped(a, Boolean::subtract, b);
  EXPECT_NEAR(area_of_pieces(either) + area_of_pieces(both), area_of(a) + area_of(b), 1e-7);
  EXPECT_NEAR(area_of_pieces(first_only) + area_of_pieces(both), area_of(a), 1e-7);
  for (int k = 0; k < 30; ++k) {
    const Vec2 x = point_in(random, bounds_of(a).merged(bounds_of(b)));
    EXPECT_EQ(in_pieces(either, x), contains(a, x) || contains(b, x));
    EXPECT_EQ(in_pieces(both, x), contains(a, x) && contains(b, x));
    EXPECT_EQ(in_pieces(first_only, x), contains(a, x) && !contains(b, x));
  }
  for (const auto* pieces : {&either, &both, &first_only}) {
    for (const Region& piece : *pieces) {
      for (const Segment& side : segments_of(piece)) {
        const Vec2 x = side.point(0.3123);
        EXPECT_LT(std::min(boundary_distance(a, x), boundary_distance(b, x)), 1e-9);
        EXPECT_FALSE(in_pieces(*pieces, x - 1e-11 * left_of(side.tangent(0.3123)))) << "a seam";
      }
    }
  }
}

TEST(Clipping, KeepsWhatIsLeftOfAnArc) {
  const auto pieces =
      clipped({box_loop(0, 0, 10, 10)}, Boolean::subtract, {circle_loop({9, 5}, 2)});
  ASSERT_EQ(pieces.size(), 1);
  ASSERT_EQ(pieces[0][0].size(), 6);
  for (const Segment& side : segments_of(pieces[0])) {
    if (!side.is_arc()) continue;
    EXPECT_NEAR((side.center() - Vec2(9, 5)).norm(), 0, 1e-12);
    EXPECT_NEAR(side.sweep(), -4 * M_PI / 3, 1e-12);
  }
}

TEST(Clipping, CancelsACircleThatIsSplitDifferently) {
  Random random(test_seed());
  const Loop circle = circle_loop({3, 4}, 5);
  EXPECT_TRUE(clipped({circle}, Boolean::subtract, {resplit(circle, random)}).empty());
  const Region plate = {box_loop(-9, -9, 20, 20), reversed(circle)};
  const auto plugged = clipped(plate, Boolean::unite, {resplit(circle, random)});
  ASSERT_EQ(plugged.size(), 1);
  EXPECT_EQ(segments_of(plugged[0]).size(), 4);
  const auto drilled = clipped({plate[0]}, Boolean::subtract, {resplit(circle, random)});
  EXPECT_NEAR(as_circle(drilled.at(0).at(1)).value_or(Circle{{0, 0}, 0}).radius, 5, 1e-12);
}

TEST(Clipping, IsExactForRegionsThatCross) {
  Random random(test_seed());
  for (int round = 0; round < 25; ++round) {
    SCOPED_TRACE(round);
    const Region a = random_star(random);
    const Pose2 pose = flat_pose({random.uniform(0, 15), 1}, random.uniform(0, 360));
    expect_booleans(a, moved(pose, random_star(random)), random);
  }
}

TEST(Clipping, IsExactForRegionsThatShareEdgesOrTouch) {
  Random random(test_seed());
  for (int round = 0; round < 60; ++round) {
    SCOPED_TRACE(round);
    const Pose2 pose = flat_pose({100, -70}, round % 2 == 0 ? 0 : random.uniform(0, 360));
    const Region a = moved(pose, random_tile(random));
    Region b = moved(pose, random_tile(random));
    if (random.chance(0.5)) b[0] = resplit(b[0], random);
    expect_booleans(a, b, random);
  }
}

TEST(Offset, RoundsCornersAndClosesHoles) {
  const Region plate = {box_loop(0, 0, 10, 6), round_hole({5, 3}, 1)};
  const auto grown = offset(plate, 1);
  ASSERT_EQ(grown.size(), 1);
  EXPECT_EQ(segments_of(grown[0]).size(), 8);
  EXPECT_NEAR(area_of(grown[0]), 60 + 32 + M_PI, 1e-11);
  EXPECT_NEAR(area_of_pieces(offset(plate, -0.5)), 45 - 2.25 * M_PI, 1e-11);
  EXPECT_EQ(offset(plate, -1.2).size(), 2);
  EXPECT_TRUE(offset(plate, -3).empty());
  EXPECT_NEAR(area_of_pieces(offset(plate, 0)), area_of(plate), 1e-11);
}

TEST(Offset, HoldsThePointsWithinTheDistance) {
  Random random(test_seed());
  for (int round = 0; round < 40; ++round) {
    SCOPED_TRACE(round);
    const Region region = round % 2 == 0 ? random_star(random) : random_tile(random);
    const double distance = round % 4 < 2 ? random.uniform(-4, 6) : 0.5 * random.below(9) - 2;
    const auto pieces = offset(region, distance);
    const auto outside_by = [&](const Vec2& x) {
      return (contains(region, x) ? -1 : 1) * boundary_distance(region, x);
    };
    for (int k = 0; k < 60; ++k) {
      const Vec2 x = point_in(random, {Vec2(-14, -14), Vec2(14, 14)});
      EXPECT_EQ(in_pieces(pieces, x), outside_by(x) < distance);
    }
    for (const Region& piece : pieces) {
      for (const Segment& side : segments_of(piece)) {
        EXPECT_NEAR(outside_by(side.point(0.4)), distance, 1e-6);
      }
    }
  }
}

}  // namespace
}  // namespace orbpack::testing
