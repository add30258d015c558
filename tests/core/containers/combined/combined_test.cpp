#include "orbpack/combined.h"

#include "orbpack/packing.h"
#include "orbpack/shapes.h"
#include "support/contract.h"

namespace orbpack::testing {
namespace {

std::shared_ptr<const Container> unit_ball_at(double x) {
  return make_sphere(1, {Pose(Eigen::Translation3d(x, 0, 0))});
}

/// Of two unit balls whose centers are 1 apart.
const double lens_volume = 5 * std::numbers::pi / 12;

TEST(Combined, TwoBallsHaveTheirKnownVolumes) {
  const auto left = unit_ball_at(0);
  const auto right = unit_ball_at(1);
  for (const auto& [container, volume] :
       {std::pair{united({left, right}), 2 * ball_volume(1) - lens_volume},
        {common(left, right), lens_volume},
        {without(left, {right}), ball_volume(1) - lens_volume}}) {
    EXPECT_NEAR(container->volume(), volume, 1e-3 * volume);
    expect_true_crossings(*container);
    expect_true_contacts(*container);
  }
  EXPECT_LT((common(left, right)->centroid() - Vec3(0.5, 0, 0)).norm(), 1e-3);
}

TEST(Combined, PartsThatAreApartAddUpExactly) {
  const auto both = united({unit_ball_at(0), unit_ball_at(50)});
  EXPECT_NEAR(both->volume(), 2 * ball_volume(1), 1e-12);
  EXPECT_DOUBLE_EQ(both->distance({49.5, 0, 0}), 0.5);
  EXPECT_DOUBLE_EQ(both->distance({40, 0, 0}), -9);
  EXPECT_TRUE(both->encloses({50, 0, 0}) && !both->encloses({25, 0, 0}));
}

TEST(Combined, AnObstaclePushesOutWhatIsInIt) {
  const auto rest = without(make_box({10, 10, 10}), {unit_ball_at(0), make_box({1, 1, 4})});
  std::vector<Contact> found;
  rest->contacts({0.75, 0, 0}, 0.1, found);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_DOUBLE_EQ(found[0].distance, -0.25);
  EXPECT_TRUE(found[0].normal.isApprox(Vec3::UnitX()));
  EXPECT_FALSE(rest->encloses({0, 0, 1.5}));
}

TEST(Combined, AFenceAloneIsTheWallOfASketch) {
  const auto space = fenced(unit_ball_at(0), {unit_ball_at(2.5)});
  EXPECT_DOUBLE_EQ(space->distance({0.5, 0, 0}), 1);
  EXPECT_DOUBLE_EQ(space->distance({-2, 0, 0}), -1);
}

TEST(Combined, SharesTellOneContainerFromAnother) {
  EXPECT_EQ(share_within(*unit_ball_at(0), *unit_ball_at(0.01), 0.011), 1);
  EXPECT_LT(share_within(*unit_ball_at(0), *unit_ball_at(0.1), 0.011), 0.98);
}

}  // namespace
}  // namespace orbpack::testing
