#include <gmock/gmock.h>

#include <thread>

#include "core/helpers/containers.h"
#include "core/helpers/generators.h"
#include "core/helpers/packings.h"
#include "orbpack/errors.h"
#include "pack/context/survey.h"

namespace orbpack::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Pack, EveryResultIsValid) {
  for_all(30, [](Random& random) {
    const auto container = any_exact_container(random);
    const double size =
        std::min(largest_ball(*container).radius, std::cbrt(container->volume() / 40));
    Options options = random.chance(0.5) ? for_count(1 + random.below(20))
                                         : for_radius(size * random.uniform(0.6, 0.8));
    options.gap = random.chance(0.5) ? 0 : size * random.uniform(0, 0.3);
    options.margin = random.chance(0.5) ? 0 : size * random.uniform(0, 0.1);
    options.method = random.pick(
        std::array{Method::automatic, Method::automatic, Method::chebyshev, Method::lattice});
    options.sweeps = 30;
    options.seed = random.bits();
    const Packing packing = pack(*container, options).packing;
    expect_valid(*container, packing, options);
    EXPECT_EQ(packing.centers.size(), options.count.value_or(packing.centers.size()));
    EXPECT_EQ(packing.radius, options.radius.value_or(packing.radius));
  });
}

TEST(Pack, TheThreadsDoNotChangeTheResult) {
  const auto ellipsoid = make_ellipsoid({1, 0.7, 0.8});
  Options chebyshev = for_count(10);
  chebyshev.method = Method::chebyshev;
  for (Options options : {for_count(25), for_radius(0.2), for_radius(0.03), chebyshev}) {
    options.threads = 1;
    const Packing alone = pack(*ellipsoid, options).packing;
    options.threads = 2;
    const Packing together = pack(*ellipsoid, options).packing;
    EXPECT_EQ(alone.radius, together.radius);
    EXPECT_TRUE(alone.centers == together.centers);
  }
}

TEST(Pack, GapAndMarginAreKeptExactly) {
  Options options = for_count(8);
  options.gap = 0.1;
  options.margin = 0.05;
  EXPECT_NEAR(pack(*cube, options).packing.radius, 0.2, 1e-12);
}

TEST(Pack, ADeviationComesOffTheRadius) {
  EXPECT_NEAR(pack(*make_sphere(1, {.deviation = 0.01}), for_count(1)).packing.radius, 0.99, 1e-12);
}

TEST(Pack, ManyBallsForACountAreValid) {
  Options options = for_count(4000);
  options.gap = 0.003;
  const Packing packing = pack(*cube, options).packing;
  EXPECT_EQ(packing.centers.size(), 4000);
  EXPECT_GE(2 * packing.radius + options.gap,
            1.003 / (1 + 19 / std::numbers::sqrt2) * (1 - 1e-4));  // FCC.
}

TEST(Pack, ACountAndASizeGiveJustThat) {
  Options options = for_count(13);
  options.radius = 0.2;
  const Result result = pack(*cube, options);
  EXPECT_EQ(result.packing.centers.size(), 13);
  EXPECT_EQ(result.packing.radius, 0.2);
  EXPECT_EQ(result.summary.reason, StopReason::goal_reached);
}

TEST(Pack, ASearchEndsAtABound) {
  const auto reason = [](const Container& container, Options options) {
    options.time_limit = 1e6;
    return pack(container, options).summary.reason;
  };
  EXPECT_EQ(reason(*make_ellipsoid({3, 2, 1}), for_count(1)), StopReason::nothing_to_gain);
  EXPECT_EQ(reason(*make_box({90, 90, 1}), for_count(20)), StopReason::nothing_to_gain);
  EXPECT_EQ(reason(*cube, for_count(2)), StopReason::nothing_to_gain);
  EXPECT_EQ(reason(*cube, for_radius(0.25)), StopReason::nothing_to_gain);
  EXPECT_EQ(reason(*make_cylinder(1.2, 30), for_radius(1)), StopReason::nothing_to_gain);
  EXPECT_EQ(pack(*cube, for_count(7)).summary.reason, StopReason::effort_spent);
}

TEST(Pack, AFewTinyBallsNeedNoCrystalOfTheirSize) {
  Options options = for_count(100);
  options.radius = 1e-6;
  const Packing packing = pack(*cube, options).packing;
  EXPECT_EQ(packing.centers.size(), 100);
  EXPECT_EQ(packing.radius, 1e-6);
}

TEST(Pack, WhatDoesNotFitSaysWhatWould) {
  Options options = for_count(9);
  options.radius = 0.25;
  try {
    pack(*cube, options);
    FAIL() << "nine balls of radius 1/4 do not fit";
  } catch (const DoesNotFit& error) {
    EXPECT_EQ(error.count(), 8);
    EXPECT_NEAR(error.radius(), std::numbers::sqrt3 - 1.5, 1e-10);
    EXPECT_THAT(error.what(),
                HasSubstr("only 8 of 9 balls of radius 0.25 fit; all would at radius 0.2320508"));
  }
}

TEST(Pack, ImpossibleRequestsAreRefused) {
  const auto packing = [](const Options& options) { return [=] { pack(*cube, options); }; };
  EXPECT_THAT(
      packing(for_radius(3)),
      ThrowsMessage<DoesNotFit>("no ball of radius 3 fits: the largest that does has radius 0.5"));
  EXPECT_THAT(packing(for_radius(0.501)),
              ThrowsMessage<DoesNotFit>(HasSubstr("no ball of radius 0.501")));
  EXPECT_THAT(packing(for_radius(1e-4)),
              ThrowsMessage<InputError>(HasSubstr("about 1.8e+11 balls")));
  Options options = for_count(1'000'000);
  options.radius = 0.1;
  EXPECT_THAT(packing(options), ThrowsMessage<DoesNotFit>(HasSubstr("check the unit")));
  options = for_count(20);
  options.margin = 0.6;
  EXPECT_THAT(packing(options), ThrowsMessage<DoesNotFit>("the margin leaves no room for a ball"));
  options.margin = 0;
  for (const Method method : {Method::automatic, Method::lattice, Method::chebyshev}) {
    options.gap = 0.9;
    options.method = method;
    EXPECT_THAT(packing(options), ThrowsMessage<DoesNotFit>(HasSubstr("no room for 20 balls")));
  }
}

TEST(Pack, BadOptionsAreNamed) {
  const auto message = [](const auto& change) -> std::string {
    Options options = for_count(3);
    change(options);
    try {
      validate(options);
    } catch (const InputError& error) {
      return error.what();
    }
    return "accepted";
  };
  EXPECT_EQ(message([](Options& o) { o.count = 0; }), "the count must be at least 1, not 0");
  EXPECT_EQ(message([](Options& o) { o.count.reset(); }), "give a count, a size, or both");
  EXPECT_EQ(message([](Options& o) { o.radius = NAN; }),
            "the radius must be a finite number, not nan");
  EXPECT_EQ(message([](Options& o) { o.radius = -1; }), "the radius must be positive, not -1");
  EXPECT_EQ(message([](Options& o) { o.gap = -1; }), "the gap must be zero or more, not -1");
  EXPECT_EQ(message([](Options& o) { o.time_limit = 0; }),
            "the time must be positive and finite, not 0");
  EXPECT_THAT(message([](Options& o) { o.count = 20'000'000; }), HasSubstr("over the limit"));
  EXPECT_THAT(message([](Options& o) { o.step_factor = 2; }), HasSubstr("step factor"));
}

TEST(Pack, GoingOnIsNeverWorse) {
  const auto ellipsoid = make_ellipsoid({1, 0.7, 0.8});
  const Packing good = pack(*ellipsoid, for_count(20)).packing;
  for (const Method method : {Method::automatic, Method::lattice, Method::chebyshev}) {
    for (Options options : {for_count(20), for_radius(good.radius)}) {
      options.method = method;
      options.start = good.centers;
      options.sweeps = 20;
      const Packing again = pack(*ellipsoid, options).packing;
      EXPECT_GE(again.radius, good.radius);
      EXPECT_GE(again.centers.size(), 20);
    }
  }
}

TEST(Pack, TheCallbackStopsTheSearchOnTheCallersThread) {
  Options options = for_count(40);
  options.time_limit = 1e6;
  double last_radius = 0;
  options.progress = [&, caller = std::this_thread::get_id()](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    last_radius = progress.best.radius;
    return progress.best.centers.empty();
  };
  const Result result = pack(*cube, options);
  EXPECT_EQ(result.summary.reason, StopReason::cancelled);
  EXPECT_GE(result.packing.radius, last_radius);
  expect_valid(*cube, result.packing, options);
}

TEST(Pack, TheShortestTimeStillGivesAPacking) {
  for (Options options : {for_count(50), for_radius(0.1), for_count(20'000)}) {
    options.time_limit = 1e-9;
    const Result result = pack(*cube, options);
    EXPECT_EQ(result.summary.reason, StopReason::time_limit);
    EXPECT_GT(density(*cube, result.packing), 0.2);
  }
}

TEST(Pack, WithNoTimeToRelaxManyBallsAreACrystal) {
  for (Options options : {for_count(50'000), for_radius(0.015)}) {
    options.time_limit = 1e-9;
    EXPECT_TRUE(pack(*cube, options).summary.lattice);
  }
}

TEST(Pack, TheTimeLimitCutsThePapersSweepsShort) {
  for (Options options : {for_count(500), for_radius(0.05)}) {
    options.method = Method::chebyshev;
    options.sweeps = std::numeric_limits<int>::max();
    options.time_limit = 1e-9;
    expect_valid(*cube, pack(*cube, options).packing, options);
  }
}

TEST(Pack, APolyhedronIsKnownByItsWall) {
  const auto polyhedral = [](const Container& shape) {
    return Survey({shape, {}, never}).polyhedral;
  };
  const Placement tilted{Pose(Eigen::AngleAxisd(0.7, Vec3(1, 2, 3).normalized()))};
  EXPECT_TRUE(polyhedral(*make_box({250, 250, 1}, tilted)));
  EXPECT_TRUE(polyhedral(*make_box({1, 1, 1000}, at({1e5, 0, 0}))));
  EXPECT_TRUE(polyhedral(Pieces({cube, make_box({1, 2, 3}, at({3, 0, 0}))})));
  EXPECT_FALSE(polyhedral(*make_sphere(1)));
  EXPECT_FALSE(polyhedral(Pieces({make_cylinder(100, 1, tilted)})));
}

TEST(Pack, FindsTheLargestBall) {
  const Ball ball = largest_ball(Pieces({make_box({9, 9, 1}), make_sphere(0.7, at({0, 0, 3}))}));
  EXPECT_NEAR(ball.radius, 0.7, 1e-9);
  EXPECT_LT((ball.center - Vec3(0, 0, 3)).norm(), 1e-8);
}

TEST(Stock, ThirteenBallsNeedThreeTimesTheirRadius) {
  Options options = for_count(13);
  options.radius = 5;
  EXPECT_NEAR(smallest_stock(*make_sphere(1), options).scale, 15, 1e-8);
}

TEST(Stock, GapAndMarginKeepTheirSizeAboutTheCentroid) {
  Options options = for_count(8);
  options.radius = 5;
  options.gap = 2;
  options.margin = 1;
  const Stock stock = smallest_stock(*make_box({1, 1, 1}, at({7, 0, 0})), options);
  EXPECT_NEAR(stock.scale, 24, 1e-8);
  expect_valid(*make_box({24, 24, 24}, at({7, 0, 0})), stock.packing, options);

  options.start = stock.packing.centers;
  options.method = Method::lattice;  // On its own it needs far more.
  EXPECT_NEAR(smallest_stock(*make_box({1, 1, 1}, at({7, 0, 0})), options).scale, 24, 1e-8);
}

}  // namespace
}  // namespace orbpack::testing
