#include <gtest/gtest.h>

#include "orbpack/bed_statistics.h"
#include "orbpack/shapes.h"

namespace orbpack::testing {
namespace {

const auto tall_box = make_box({4, 4, 12});
constexpr Periodic sideways{true, true, false};

/// Five layers of unit balls in a simple cubic stack, on the floor of that box.
Packing cubic_stack() {
  Packing stack{0.5, {}};
  for (int k = 0; k < 80; ++k) {
    const Eigen::Vector3i cell(k % 4, k / 4 % 4, k / 16);
    stack.centers.emplace_back(cell.cast<double>() - Vec3(1.5, 1.5, 5.5));
  }
  return stack;
}

TEST(BedStatistics, PorosityLeavesOutTheSpaceAboveASettledBed) {
  EXPECT_NEAR(porosity(*tall_box, cubic_stack(), {.settled = true}), 1 - std::numbers::pi / 6,
              1e-9);
  EXPECT_NEAR(porosity(*tall_box, cubic_stack()), 1 - std::numbers::pi / 6 * 5 / 12, 1e-12);
}

TEST(BedStatistics, ContactsCountAcrossPeriodsGapsAndSizes) {
  EXPECT_DOUBLE_EQ(mean_contacts(*tall_box, cubic_stack()), 1.5 + 1.5 + 1.6);
  EXPECT_DOUBLE_EQ(mean_contacts(*tall_box, cubic_stack(), {.periodic = sideways}), 2 + 2 + 1.6);
  const Packing three = mixed_packing({{0, 0, 0}, {0, 0, 2.2}, {0, 0, -2.3}}, {2, 0.1, 0.1});
  EXPECT_EQ(mean_contacts(*tall_box, three), 0);
  EXPECT_DOUBLE_EQ(mean_contacts(*tall_box, three, {.gap = 0.1}), 2.0 / 3);
}

TEST(BedStatistics, TheProfileOfLayersIsThatOfTheirSections) {
  const auto profile =
      wall_profile(*tall_box, cubic_stack(), {.periodic = sideways, .settled = true});
  ASSERT_EQ(profile.size(), 80);
  for (const auto& [distance, pores] : profile) {
    const double off_middle = std::fmod(distance, 1) - 0.5;
    EXPECT_NEAR(pores, 1 - std::numbers::pi * (0.25 - off_middle * off_middle), 0.02) << distance;
  }
  EXPECT_TRUE(wall_profile(*tall_box, cubic_stack(), {.periodic = {true, true, true}}).empty());
}

TEST(BedStatistics, SizesAreListedOrBinned) {
  const Packing balls = mixed_packing(std::vector<Vec3>(4, Vec3::Zero()), {0.5, 0.5, 1, 2});
  const SizeDistribution listed = size_distribution(balls);
  EXPECT_EQ(listed.mean, 2);
  EXPECT_DOUBLE_EQ(listed.deviation, std::sqrt(1.5));
  EXPECT_DOUBLE_EQ(listed.sauter_mean, 74.0 / 22);
  ASSERT_EQ(listed.classes.size(), 3);
  EXPECT_EQ(listed.classes[0].count, 2);
  const SizeDistribution binned = size_distribution(balls, 2);
  ASSERT_EQ(binned.classes.size(), 2);
  EXPECT_EQ(binned.classes[0].greatest, 2.5);
  EXPECT_DOUBLE_EQ(binned.classes[0].share, 10.0 / 74);
}

}  // namespace
}  // namespace orbpack::testing
