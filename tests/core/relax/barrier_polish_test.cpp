#include "relax/polish.h"

#include <numbers>

#include "core/helpers/packings.h"
#include "orbpack/shapes.h"
#include "run/random.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

/// The corners and the middle of a cube of side 1, shaken. No nine points lie farther apart.
Packing shaken_nine(const Container& box, const Pose& pose) {
  Random random(test_seed());
  Centers centers{Vec3::Zero()};
  for (int k = 0; k < 8; ++k)
    centers.emplace_back(0.5 * Vec3(k & 1, k >> 1 & 1, k >> 2).array() - 0.25);
  for (Vec3& center : centers)
    center = box.bounds().center() + pose.linear() * (center + 0.02 * random.in_cube());
  return {0.2, centers};
}

Packing polished_nine(const Pose& pose, const Spacing& spacing, double least = -HUGE_VAL) {
  Placement placement;
  placement.pose = pose;
  const auto box = make_box(Vec3::Ones(), placement);
  const Problem problem(*box, spacing, never);
  Work work = 0;
  Packing hard = polish_by_barrier(problem, shaken_nine(*box, pose), 1e-3, least, work);
  EXPECT_GT(work, 0);
  Options options;
  options.gap = spacing.gap;
  options.margin = spacing.margin;
  expect_valid(*box, hard, options);
  return hard;
}

/// From 2r + gap = (1 − 2r − 2·margin) · √3/2.
double radius_of_nine(double gap, double margin) {
  return ((0.5 - margin) * std::numbers::sqrt3 - gap) / (2 + std::numbers::sqrt3);
}

TEST(BarrierPolish, ReachesTheLastDigits) {
  EXPECT_NEAR(polished_nine(Pose::Identity(), {}).radius, radius_of_nine(0, 0), 1e-11);
}

TEST(BarrierPolish, KeepsTheGapAndTheMarginInATurnedBox) {
  Pose pose(Eigen::Translation3d(5, 6, 7));
  pose.rotate(Eigen::AngleAxisd(1, Vec3(1, 2, 3).normalized()));
  EXPECT_NEAR(polished_nine(pose, {.gap = 0.03, .margin = 0.02}).radius, radius_of_nine(0.03, 0.02),
              1e-11);
}

TEST(BarrierPolish, EndsWhereRoundingLeavesNoSlack) {
  EXPECT_NEAR(polished_nine(Pose(Eigen::Translation3d(1e6, 0, 0)), {}).radius, radius_of_nine(0, 0),
              1e-8);
}

TEST(BarrierPolish, GivesUpOnARadiusOutOfReach) {
  EXPECT_LT(polished_nine(Pose::Identity(), {}, 0.3).radius, radius_of_nine(0, 0) - 1e-6);
}

}  // namespace
}  // namespace orbpack::testing
