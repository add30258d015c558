#include "orbpack/certify.h"

#include <gmock/gmock.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <atomic>

#include "certify/center_tree.h"
#include "core/helpers/generators.h"
#include "orbpack/errors.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

const auto long_box = make_box({6, 2, 2});

TEST(Certify, AcceptsBallsThatTouch) {
  const Certificate certificate = certify(*long_box, {1, {{-2, 0, 0}, {0, 0, 0}, {2, 0, 0}}});
  EXPECT_TRUE(certificate.valid());
  EXPECT_EQ(certificate.largest_radius, 1);
}

TEST(Certify, ChecksEveryBallInsideACancelledTaskGroup) {
  Certificate certificate;
  tbb::task_group group;
  group.run_and_wait([&] {
    group.cancel();
    certificate = certify(*make_box({1, 1, 1}), {5, {{0, 0, 0}, {0.1, 0, 0}}});
  });
  EXPECT_EQ(certificate.overlapping_balls, 2);
  EXPECT_EQ(certificate.protruding_balls, 2);
}

/// Two boxes, x from -3 to -1 and from 1 to 3, whose distance has lost its sign.
struct Unsigned final : Container {
  double distance(const Vec3& x) const override { return std::abs(true_distance(x)); }
  bool encloses(const Vec3& x) const override {
    ++questions;
    return true_distance(x) > 0;
  }
  void contacts(const Vec3&, double, std::vector<Contact>&) const override {}
  void crossings(const Vec3&, const Vec3&, std::vector<double>&) const override {}
  Bounds bounds() const override { return long_box->bounds(); }
  double volume() const override { return 16; }

  double true_distance(const Vec3& x) const {
    return box->distance({std::abs(x.x()) - 2, x.y(), x.z()});
  }
  std::shared_ptr<const Container> box = make_box({2, 2, 2});
  mutable std::atomic<int> questions = 0;
};

TEST(Certify, FindsEveryBallInTheAirThoughTheDistanceSaysInside) {
  const Certificate few = certify(Unsigned(), {0.5, {{-2, 0, 0}, {0, 0, 0}, {2, 0, 0}}});
  ASSERT_EQ(few.protruding_balls, 1);
  EXPECT_EQ(few.protrusions[0].ball, 1);
  EXPECT_EQ(few.protrusions[0].depth, 1.5);

  Packing many{0.05, {}};
  for (int i = 0; i < 60 * 20 * 20; ++i) {
    const Eigen::Vector3i cell(i % 60, i / 60 % 20, i / 1200);
    many.centers.emplace_back(0.1 * cell.cast<double>() - Vec3(2.95, 0.95, 0.95));
  }
  const Unsigned container;
  EXPECT_EQ(certify(container, many).protruding_balls, 8000);
  EXPECT_LT(container.questions, 8000 + 1000);  // Of the 16,000 inside, few are asked about.
}

TEST(Certify, KeepsToItsThreads) {
  struct Witness final : Container {
    double distance(const Vec3&) const override {
      threads = tbb::this_task_arena::max_concurrency();
      return 1;
    }
    void contacts(const Vec3&, double, std::vector<Contact>&) const override {}
    void crossings(const Vec3&, const Vec3&, std::vector<double>&) const override {}
    Bounds bounds() const override { return long_box->bounds(); }
    double volume() const override { return 1; }
    mutable int threads = 0;
  } witness;
  certify(witness, {1, {{0, 0, 0}}}, 0, 0, 1);
  EXPECT_EQ(witness.threads, 1);
  certify(witness, {1, {{0, 0, 0}}});
  EXPECT_EQ(witness.threads, tbb::this_task_arena::max_concurrency());
}

TEST(Certify, RejectsAnOverlapAndNamesThePair) {
  const Certificate certificate = certify(*long_box, {1, {{-2, 0, 0}, {1e-8, 0, 0}, {2, 0, 0}}});
  EXPECT_FALSE(certificate.valid());
  ASSERT_EQ(certificate.overlaps.size(), 1);
  EXPECT_EQ(certificate.overlaps[0].first, 1);
  EXPECT_EQ(certificate.overlaps[0].second, 2);
  EXPECT_NEAR(certificate.overlaps[0].depth, 1e-8, 1e-15);
}

TEST(Certify, RejectsAProtrusionAndNamesTheBall) {
  const Certificate certificate = certify(*long_box, {1, {{-2, 0, 0}, {2, 1e-8, 0}}});
  EXPECT_FALSE(certificate.valid());
  ASSERT_EQ(certificate.protrusions.size(), 1);
  EXPECT_EQ(certificate.protrusions[0].ball, 1);
}

TEST(Certify, HoldsBallsToGapMarginAndDeviation) {
  const Packing packing{0.5, {{-1, 0, 0}, {1, 0, 0}}};
  EXPECT_TRUE(certify(*long_box, packing, 1, 0.5).valid());
  EXPECT_FALSE(certify(*long_box, packing, 1.001, 0).valid());
  EXPECT_FALSE(certify(*long_box, packing, 0, 0.501).valid());
  EXPECT_FALSE(certify(*make_box({6, 2, 2}, {.deviation = 1e-3}), packing, 0, 0.5).valid());
}

TEST(Certify, FindsEveryNearestNeighborInUnevenClouds) {
  for_all(10, [](Random& random) {
    Packing cloud{0.02, std::vector<Vec3>(2 + random.below(400))};
    const bool mixed = random.chance(0.5);
    for (Vec3& center : cloud.centers) {
      center = random.in_cube() * random.log_uniform(1e-3, 1);
      if (mixed) cloud.radii.push_back(random.log_uniform(1e-4, cloud.radius));
    }
    cloud.centers.back() = cloud.centers.front();
    const auto gap = [&](std::size_t i, std::size_t j) {
      return (cloud.centers[i] - cloud.centers[j]).norm() - cloud.radius_of(i) - cloud.radius_of(j);
    };
    const CenterTree tree(cloud);
    const auto nearest = tree.nearest_neighbors(HUGE_VAL);
    double least_of_all = HUGE_VAL;
    for (std::size_t i = 0; i < cloud.centers.size(); ++i) {
      double least = HUGE_VAL;
      for (std::size_t j = 0; j < cloud.centers.size(); ++j) {
        if (j != i) least = std::min(least, gap(i, j));
      }
      EXPECT_NE(nearest[i].ball, i);
      EXPECT_NEAR(nearest[i].gap, least, 1e-15);
      EXPECT_NEAR(gap(i, nearest[i].ball), least, 1e-15);
      least_of_all = std::min(least_of_all, least);
    }
    EXPECT_NEAR(tree.least_gap(), least_of_all, 1e-15);
  });
}

TEST(Certify, HoldsEachBallToItsOwnRadius) {
  const std::vector<Vec3> centers{{-2, 0, 0}, {-0.75, 0, 0}, {2.5, 0.5, 0}};
  EXPECT_TRUE(certify(*long_box, mixed_packing(centers, {1, 0.25, 0.5})).valid());
  const Certificate swollen = certify(*long_box, mixed_packing(centers, {1, 0.375, 0.75}));
  ASSERT_EQ(swollen.overlaps.size(), 1);
  EXPECT_EQ(swollen.overlaps[0].depth, 0.125);
  ASSERT_EQ(swollen.protrusions.size(), 1);
  EXPECT_EQ(swollen.protrusions[0].ball, 2);
  EXPECT_EQ(swollen.protrusions[0].depth, 0.25);
  EXPECT_THROW(certify(*long_box, mixed_packing(centers, {1, 1})), InputError);
  EXPECT_THROW(certify(*long_box, mixed_packing(centers, {1, -1, 1})), InputError);
}

TEST(Certify, SeesAcrossPeriodicFacesAndEdges) {
  const Packing corners{0.25, {{-2.9, 0.9, 0}, {0, 0, 0}, {2.8, -0.8, 0}}};
  const auto with = [&](const Periodic& axes) {
    return certify(*long_box, corners, 0, 0, 0, axes);
  };
  const Certificate both = with({true, true, false});
  EXPECT_EQ(both.protruding_balls, 0);
  EXPECT_EQ(both.overlapping_balls, 2);
  ASSERT_EQ(both.overlaps.size(), 1);
  EXPECT_EQ(both.overlaps[0].second, 2);
  EXPECT_NEAR(both.least_gap, std::hypot(0.3, 0.3) - 0.5, 1e-14);
  EXPECT_EQ(with({true, false, false}).overlapping_balls, 0);
  EXPECT_EQ(with({true, false, false}).protruding_balls, 2);
  EXPECT_EQ(with_images(*long_box, corners, {true, true, false}).centers.size(), 3 + 3 + 2);

  const Periodic all{true, true, true};
  EXPECT_EQ(certify(*long_box, {1.1, {{0, 0, 0}}}, 0, 0, 0, all).overlapping_balls, 1);
  EXPECT_EQ(certify(*long_box, {0.1, {{3.1, 0, 0}}}, 0, 0, 0, all).protruding_balls, 1);
  EXPECT_THROW(certify(*make_sphere(9), corners, 0, 0, 0, all), InputError);
}

TEST(Certify, GivesTheLeastMarginOfBallsDeepInside) {
  Random random(test_seed());
  Packing deep{1e-4, std::vector<Vec3>(2000)};
  double least = HUGE_VAL;
  for (Vec3& center : deep.centers) {
    center = 0.3 * random.in_cube();
    least = std::min(least, long_box->distance(center) - deep.radius);
  }
  EXPECT_EQ(certify(*long_box, deep).least_margin, least);
}

TEST(Certify, FindsTheClosestPairThatBruteForceFinds) {
  for_all(20, [](Random& random) {
    Packing packing{0.05, {}};
    double least = HUGE_VAL;
    for (std::size_t k = 2 + random.below(100); k > 0; --k) {
      const Vec3 center = random.in_cube();
      for (const Vec3& other : packing.centers) least = std::min(least, (center - other).norm());
      packing.centers.push_back(center);
    }
    EXPECT_NEAR(certify(*long_box, packing).least_gap, least - 0.1, 1e-15);
  });
}

TEST(Certify, RefusesNumbersThatAreNotFinite) {
  EXPECT_THAT(
      [] {
        certify(*long_box, {1, {{0, 0, 0}, {NAN, 0, 0}}});
      },
      ::testing::ThrowsMessage<InputError>("the center of ball 2 is not finite"));
  EXPECT_THROW(certify(*long_box, {NAN, {{0, 0, 0}}}), InputError);
  EXPECT_THROW(certify(*long_box, {1, {}}), InputError);
}

}  // namespace
}  // namespace orbpack::testing
