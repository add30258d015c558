#include "core/helpers/beds.h"
#include "core/helpers/containers.h"
#include "orbpack/pack.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

Options for_sizes(SizeCounts sizes) {
  Options options;
  options.sizes = std::move(sizes);
  options.effort = Effort::fast;
  return options;
}

Options for_radii_up_to(int largest) {
  SizeCounts sizes;
  for (int radius = 1; radius <= largest; ++radius) sizes.push_back({2.0 * radius, 1});
  return for_sizes(sizes);
}

// The values are those of A. Müller's solutions (github.com/muellan/packing).
TEST(GivenSizes, RadiiOneToTenMatchThePublishedStocks) {
  EXPECT_NEAR(smallest_stock(*make_sphere(1), for_radii_up_to(10)).scale, 19.53614, 1e-3);
  const Stock stock = smallest_stock(*cube, for_radii_up_to(10));
  EXPECT_NEAR(stock.scale, 31.8285, 1e-3);
  EXPECT_EQ(stock.packing.radii, (std::vector<double>{10, 9, 8, 7, 6, 5, 4, 3, 2, 1}));
  expect_apart_and_inside(*make_box(Vec3::Constant(stock.scale)), stock.packing, 0, 0);
}

TEST(GivenSizes, AStockKeepsGapAndMarginUnscaled) {
  Options options = for_sizes({{2, 1}, {6, 1}});
  options.gap = 0.5;
  options.margin = 2;
  const Stock stock = smallest_stock(Pieces({make_sphere(1, at({3, 0, 0}))}), options);
  EXPECT_NEAR(stock.scale, (2 + 6 + 0.5) / 2 + 2, 1e-6);
  EXPECT_NEAR(stock.certificate.least_gap, 0.5, 1e-6);
}

TEST(GivenSizes, ASearchEndsWhenTheLargestBallAloneSetsTheStock) {
  const Stock stock = smallest_stock(*cube, for_sizes({{10, 1}, {1, 8}}));
  EXPECT_NEAR(stock.scale, 10, 1e-8);
  EXPECT_EQ(stock.summary.reason, StopReason::nothing_to_gain);
}

TEST(GivenSizes, AnExactFitIsFoundAndAMissIsMeasured) {
  Options options = for_sizes({{4, 1}, {2, 1}, {0.5, 3}});
  const Result result = pack(*make_sphere(3), options);
  EXPECT_EQ(result.summary.reason, StopReason::goal_reached);
  EXPECT_EQ(result.packing.radii, (std::vector<double>{2, 1, 0.25, 0.25, 0.25}));
  expect_apart_and_inside(*make_sphere(3), result.packing, 0, 0);
  try {
    pack(*make_sphere(2.7), options);
    FAIL() << "the two largest need a radius of 3";
  } catch (const DoesNotFit& error) {
    EXPECT_NEAR(error.radius(), 1.8, 1e-6);
    EXPECT_THAT(error.what(), ::testing::HasSubstr("the 5 balls do not fit; they would at 89.99%"));
  }
}

TEST(GivenSizes, SwapsFitWhatARandomBedCannot) {
  const auto sphere = make_sphere(44.6);
  EXPECT_THROW(fill(*sphere, {.sizes = for_radii_up_to(20).sizes}), BeyondReach);
  Options options = for_radii_up_to(20);
  options.effort = Effort::normal;
  expect_apart_and_inside(*sphere, pack(*sphere, options).packing, 0, 0);
}

TEST(GivenSizes, ManyBallsComeApartAndJam) {
  Options options = for_sizes({{2, 100}, {1, 1200}});
  options.progress = [](const Progress& now) { return now.fraction < 0.2; };
  const Stock stock = smallest_stock(*make_sphere(1), options);
  EXPECT_GT(density(*make_sphere(stock.scale), stock.packing), 0.62);
}

TEST(GivenSizes, AStartIsNeverMadeWorseOnAnyThreads) {
  Options options = for_sizes({{3, 3}, {2, 4}, {1, 5}});
  options.gap = 0.1;
  const auto can = make_cylinder(1, 3, at({1, 2, 3}));
  const Stock first = smallest_stock(*can, options);
  options.threads = 1;
  EXPECT_EQ(smallest_stock(*can, options).scale, first.scale);
  options.start = first.packing.centers;
  options.time_limit = 1e-6;
  EXPECT_LE(smallest_stock(*can, options).scale, first.scale * (1 + 1e-12));
}

TEST(GivenSizes, OneSizeIsACountOfEqualBalls) {
  const Stock stock = smallest_stock(*cube, for_sizes({{1, 3}, {5, 0}, {1, 5}}));
  EXPECT_NEAR(stock.scale, 2, 1e-7);
  EXPECT_FALSE(stock.packing.mixed());
}

TEST(GivenSizes, WrongRequestsAreRefused) {
  Options options = for_sizes({{0.1, 2}, {2, 1}});
  EXPECT_FAILS(pack(*cube, options), DoesNotFit, "the largest ball");
  options.count = 3;
  EXPECT_THROW(pack(*cube, options), InputError);
  options.count.reset();
  options.method = Method::lattice;
  EXPECT_THROW(pack(*cube, options), InputError);
  EXPECT_THROW(smallest_stock(*cube, for_sizes({{-1, 2}})), InputError);
}

}  // namespace
}  // namespace orbpack::testing
