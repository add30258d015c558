#include "orbpack/certify.h"

#include <gmock/gmock.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <atomic>

#include "certify/nearest_neighbors.h"
#include "core/helpers/generators.h"
#include "orbpack/errors.h"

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
    std::vector<Vec3> centers(2 + random.below(400));
    for (Vec3& center : centers) center = random.in_cube() * random.log_uniform(1e-3, 1);
    centers.back() = centers.front();
    const std::vector<Neighbor> nearest = nearest_neighbors(centers);
    for (std::size_t i = 0; i < centers.size(); ++i) {
      double least = HUGE_VAL;
      for (std::size_t j = 0; j < centers.size(); ++j) {
        if (j != i) least = std::min(least, (centers[i] - centers[j]).squaredNorm());
      }
      EXPECT_NE(nearest[i].ball, i);
      EXPECT_DOUBLE_EQ(nearest[i].squared_distance, least);
      EXPECT_DOUBLE_EQ((centers[i] - centers[nearest[i].ball]).squaredNorm(), least);
    }
  });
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
