#include <gtest/gtest.h>

#include <numbers>

#include "core/helpers/instruction_sets.h"
#include "flat/shape/cover.h"
#include "flat/shape/shape.h"
#include "orbpack/segment_pairs.h"
#include "run/random.h"
#include "support/seed.h"

namespace orbpack::flat {
namespace {

Polygon any_star(Random& random, int corners, double least_radius) {
  Polygon star;
  for (int k = 0; k < corners; ++k) {
    const double angle = 2 * std::numbers::pi * (k + random.uniform(0, 0.4)) / corners;
    star.emplace_back(random.uniform(least_radius, 1) * Vec2(std::cos(angle), std::sin(angle)));
  }
  return star;
}

Shape any_convex_shape(Random& random) {
  const Polygon hull = convex_hull(any_star(random, 3 + static_cast<int>(random.below(14)), 0.9));
  const ConvexPiece piece = convex_piece(hull);
  return {0, {Rotation::Identity(), box_of(piece)}, {&piece, 1}};
}

Polygon corners_at(const Shape& shape, const Vec2& at) {
  const ConvexPiece& piece = shape.pieces[0];
  Polygon corners;
  for (std::size_t k = 0; k < piece.corners; ++k)
    corners.emplace_back(at + Vec2(piece.x[k], piece.y[k]));
  return corners;
}

/// 0 if they overlap.
double true_distance(const Polygon& a, const Polygon& b) {
  if (!clipped(Polygons{a}, Boolean::intersect, Polygons{b}).empty()) return 0;
  double least = HUGE_VAL;
  for (const Segment& ours : segments_of(polygon_loop(a))) {
    for (const Segment& theirs : segments_of(polygon_loop(b))) {
      least = std::min(least, planar::distance_between(ours, theirs));
    }
  }
  return least;
}

std::optional<Penetration> penetration_at(const Shape& a, const Shape& b, const Vec2& at,
                                          double gap) {
  Penetration found{};
  const bool any = find_penetrations(a.view(), b.view(), at.x(), at.y(), gap, &found).found > 0;
  return any ? std::optional(found) : std::nullopt;
}

TEST(ConvexPieces, KeepTheGapWhenClearAndAreClearedByTheirPenetration) {
  constexpr double gap = 0.1;
  testing::on_every_instruction_set([&] {
    Random random(testing::test_seed());
    for (int trial = 0; trial < 100; ++trial) {
      const Shape a = any_convex_shape(random);
      const Shape b = any_convex_shape(random);
      Vec2 at{random.uniform(-2, 2), random.uniform(-2, 2)};
      if (const auto found = penetration_at(a, b, at, gap)) {
        const Vec2 way(found->x, found->y);
        EXPECT_TRUE(penetration_at(a, b, at + (found->depth - 1e-9) * way, gap));
        at += (found->depth + 1e-9) * way;
        EXPECT_FALSE(penetration_at(a, b, at, gap));
      }
      EXPECT_GE(true_distance(corners_at(a, at), corners_at(b, Vec2::Zero())), gap);
    }
  });
}

TEST(ConvexPieces, AreBlockedJustWhereTheyPenetrate) {
  testing::on_every_instruction_set([&] {
    Random random(testing::test_seed());
    for (int trial = 0; trial < 200; ++trial) {
      const Shape a = any_convex_shape(random);
      const Shape b = any_convex_shape(random);
      const Vec2 at{random.uniform(-2, 2), random.uniform(-2, 2)};
      const int axis = trial % 2;
      const auto [low, high] =
          blocked_interval(a.pieces[0], b.pieces[0], {at.x(), at.y(), axis, 0.05, 1e-12});
      for (const double t :
           {low - 1e-7, low + 1e-7, high - 1e-7, high + 1e-7, random.uniform(-3, 3)}) {
        EXPECT_EQ(penetration_at(a, b, at + t * Vec2::Unit(axis), 0.05).has_value(),
                  low < t && t < high);
      }
    }
  });
}

double area_of_all(const std::vector<Polygons>& pieces) {
  double area = 0;
  for (const Polygons& piece : pieces) area += area_of(piece);
  return area;
}

TEST(ConvexCover, HoldsAnyRegionWithinItsLimits) {
  Random random(testing::test_seed());
  for (int trial = 0; trial < 40; ++trial) {
    Polygons region{any_star(random, 8 + static_cast<int>(random.below(40)), 0.5)};
    if (trial % 2 == 0) region.push_back(polygon_of(reversed(circle_loop({0, 0}, 0.3)), 1e-3));
    const CoverLimits limits{random.log_uniform(1e-4, 1e-1), 1 + random.below(60)};
    const Polygons cover = convex_cover(region, limits);
    EXPECT_LE(cover.size(), limits.pieces);
    for (const Polygon& piece : cover) {
      EXPECT_LE(piece.size(), ConvexPiece::most_corners);
      EXPECT_NEAR(area_of(piece), area_of(convex_hull(piece)), 1e-12);
    }
    EXPECT_LT(area_of_all(clipped(region, Boolean::subtract, cover)), 1e-9);
    if (cover.size() + 8 < limits.pieces) {
      EXPECT_LT(area_of_all(clipped(cover, Boolean::subtract, region)),
                3 * limits.waste * cover.size());
    }
  }
}

TEST(ConvexCover, TakesAChannelExactlyInThreePieces) {
  const Polygons channel{{{0, 0}, {9, 0}, {9, 7}, {7, 7}, {7, 2}, {2, 2}, {2, 7}, {0, 7}}};
  const Polygons cover = convex_cover(channel, {1e-3, 32});
  EXPECT_EQ(cover.size(), 3);
  EXPECT_NEAR(area_of(cover), area_of(channel), 1e-8);
}

}  // namespace
}  // namespace orbpack::flat
