// Shapes in which a crystal is poor, or the last ball only just fits.

#include <gtest/gtest.h>

#include <numbers>

#include "occ-adapter/solids.h"
#include "orbpack/pack.h"
#include "support/awkward_solids.h"

namespace orbpack::testing {
namespace {

using awkward::operator+;

Result pack_fast(const TopoDS_Shape& shape, std::optional<std::size_t> count,
                 std::optional<double> radius = {}, std::uint64_t seed = 0) {
  Options options;
  options.count = count;
  options.radius = radius;
  options.effort = Effort::fast;
  options.seed = seed;
  return pack(*container_of(shape), options);
}

std::size_t most_in(const TopoDS_Shape& shape, double radius) {
  return pack_fast(shape, {}, radius).packing.centers.size();
}

// Flat hexagonal layers at the middle of these walls would hold 367 and 644. Cut crystals hold
// about 250 and 330.
TEST(AwkwardShapes, ThinWallsHoldMoreThanAFlatLayer) {
  EXPECT_GT(most_in(awkward::tube(32, 40, 50), 3), 367U);
  EXPECT_GT(most_in(askew(awkward::shell(36, 44)), 3), 644U);
}

TEST(AwkwardShapes, AnOrderThatFitsAThinWallIsPlaced) {
  EXPECT_EQ(pack_fast(awkward::tube(32, 40, 50), 360, 3).summary.reason, StopReason::goal_reached);
}

TEST(AwkwardShapes, ARingIsFilledAllTheWayRound) {
  const auto around = [](double radius) {
    return std::floor(std::numbers::pi / std::asin(5 / radius));
  };
  EXPECT_EQ(most_in(awkward::ring(100, 11), 5), around(100.5));
  EXPECT_EQ(most_in(awkward::ring(25, 10), 5), around(25));  // No play at all.
}

TEST(AwkwardShapes, NoBallStaysBehindInANarrowPart) {
  // Eight balls of radius 5 fill the cube. The wide fin takes any number of radius 4.
  const TopoDS_Shape finned =
      awkward::block({}, {20, 20, 20}) + awkward::block({20, 0, 0}, {80, 20, 8});
  for (const std::uint64_t seed : {0, 1, 2}) {
    EXPECT_GT(pack_fast(finned, 8, {}, seed).packing.radius, 5 - 1e-9) << seed;
  }
}

TEST(AwkwardShapes, RibsThatAreSlightlyTooThinTrapNoBalls) {
  constexpr double radius = 2.05;  // The ribs are 4 thick, and the base is 60 by 40 by 16.
  EXPECT_GT(most_in(awkward::ribbed(), radius) * ball_volume(radius), 0.58 * 60 * 40 * 16);
}

TEST(AwkwardShapes, BallsStayOffTheWallWhereTheyNeedNoTolerance) {
  EXPECT_GT(pack_fast(awkward::drilled_plate(), {}, 3).certificate.least_margin, -1e-8);
}

}  // namespace
}  // namespace orbpack::testing
