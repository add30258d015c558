// A count and a size together: spread through the container, or gathered at one end.

#include <gmock/gmock.h>

#include "core/helpers/containers.h"
#include "core/helpers/packings.h"
#include "orbpack/errors.h"

namespace orbpack::testing {
namespace {

Options for_order(std::size_t count, double radius, std::optional<int> along = {}) {
  Options options = for_count(count);
  options.radius = radius;
  options.along = along;
  return options;
}

long count_below(const Packing& packing, int axis, double level) {
  return std::ranges::count_if(packing.centers, [&](const Vec3& x) { return x[axis] < level; });
}

TEST(Spread, EachStretchOfABarHasItsShare) {
  const auto bar = make_cylinder(30, 200);
  for (const std::size_t count : {100, 20'000}) {
    const Options options = for_order(count, count == 100 ? 5 : 0.5);
    const Packing packing = pack(*bar, options).packing;
    for (const double share : {0.25, 0.5, 0.75}) {
      EXPECT_NEAR(count_below(packing, 2, 200 * share - 100), share * count, 0.04 * count);
    }
  }
}

TEST(Spread, BallsKeepFarFromEachOtherAndFromTheWall) {
  Options options = for_order(12, 4);
  options.gap = options.margin = 1;
  const Certificate certificate = pack(*make_box({60, 40, 20}), options).certificate;
  EXPECT_GT(certificate.least_gap, 3);
  EXPECT_GT(certificate.least_margin, 1.5);
}

TEST(Spread, LobesShareByTheirVolume) {
  const Pieces lobes({make_box({2, 2, 2}), make_box({4, 4, 1}, at({9, 0, 0}))});
  EXPECT_NEAR(count_below(pack(lobes, for_order(30, 0.2)).packing, 0, 4), 10, 1);
}

TEST(Spread, MoreBallsThanCanBeRelaxedAreSpreadToo) {
  const Packing packing = pack(*cube, for_order(100'000, 0.002)).packing;
  for (const int axis : {0, 1, 2}) EXPECT_NEAR(count_below(packing, axis, 0), 50'000, 2500);
}

TEST(Gather, ABarIsCutToWholeLayers) {
  for (const int axis : {0, 1, 2}) {
    Vec3 sides(20, 20, 20);
    sides[axis] = 300;
    const auto bar = make_box(sides, at({7, 8, 9}));
    const Options options = for_order(8, 5, axis);
    const Result result = pack(*bar, options);
    expect_valid(*bar, result.packing, options);
    EXPECT_NEAR(result.length.value_or(0), 20, 1e-6);
  }
}

TEST(Gather, TheLengthHasTheGapsAndMargins) {
  Options options = for_order(5, 5, 2);
  options.gap = 2;
  options.margin = 1;
  EXPECT_NEAR(pack(*make_cylinder(6, 500), options).length.value_or(0), 5 * 10 + 4 * 2 + 2, 1e-3);
}

TEST(Gather, BallsSinkIntoARoundBottom) {
  // Three balls of radius 1 lie in a triangle, whose centers are 4 from the sphere's.
  const double depth = std::sqrt(16 - 4.0 / 3);
  EXPECT_NEAR(pack(*make_sphere(5), for_order(3, 1, 2)).length.value_or(0), 5 - depth + 1, 1e-5);
}

TEST(Gather, OneLayerEndsTheSearch) {
  const Result result = pack(*make_box({50, 50, 50}), for_order(9, 5, 2));
  EXPECT_NEAR(result.length.value_or(0), 10, 1e-6);
  EXPECT_EQ(result.summary.reason, StopReason::nothing_to_gain);
}

TEST(Gather, NeedsAnOrder) {
  Options options = for_count(5);
  options.along = 2;
  EXPECT_THAT([&] { pack(*cube, options); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("a count and a size")));
}

}  // namespace
}  // namespace orbpack::testing
