#include <gmock/gmock.h>

#include "core/helpers/containers.h"
#include "core/helpers/generators.h"
#include "orbpack/errors.h"

namespace orbpack::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// The distance to the wall along the shortest of many rays from an inner point, zooming in.
double distance_by_rays(const Container& container, const Vec3& x, Random& random) {
  double least = HUGE_VAL;
  Vec3 best = Vec3::Zero();
  std::vector<double> ends;
  for (int ray = 0; ray < 900; ++ray) {
    const double spread = ray < 300 ? 1e3 : std::pow(0.985, ray - 300);
    const Vec3 direction = (best + spread * random.in_cube()).normalized();
    container.crossings(x, direction, ends);
    if (ends.at(1) < least) std::tie(least, best) = std::pair(ends[1], direction);
  }
  return least;
}

/// A point inside. Its own coordinates are often zero, which puts it on the medial axis.
Vec3 inner_point(const Container& container, Random& random) {
  while (true) {
    Vec3 own = random.in_cube();
    for (double& coordinate : own) coordinate *= random.chance(0.3) ? 0 : 1;
    if (Vec3 x = container.traits().frame * own; container.distance(x) > 1e-3) return x;
  }
}

TEST(Shapes, DistanceIsThatOfTheShortestRay) {
  for_all(40, [](Random& random) {
    const auto container = any_exact_container(random);
    const Vec3 x = inner_point(*container, random);
    const double by_rays = distance_by_rays(*container, x, random);
    EXPECT_LE(container->distance(x), by_rays + 1e-12);
    EXPECT_NEAR(container->distance(x), by_rays, 5e-3);
  });
}

TEST(Shapes, ContactsLieOnTheWallAndIncludeTheNearest) {
  for_all(500, [](Random& random) {
    const auto container = any_exact_container(random);
    const Vec3 x = random.chance(0.7) ? inner_point(*container, random)
                                      : container->traits().frame * (2 * random.in_cube());
    std::vector<Contact> contacts;
    container->contacts(x, 2, contacts);
    double nearest = HUGE_VAL;
    for (const Contact& contact : contacts) {
      nearest = std::min(nearest, contact.distance);
      EXPECT_NEAR(container->distance(contact.point), 0, 1e-12);
      EXPECT_NEAR(contact.normal.norm(), 1, 1e-12);
      EXPECT_LT((contact.point + contact.distance * contact.normal - x).norm(), 1e-12);
    }
    EXPECT_NEAR(nearest, container->distance(x), 1e-12);
  });
}

TEST(Shapes, BoundsAndVolumeAgreeWithTheCrossings) {
  for_all(12, [](Random& random) {
    const auto container = any_exact_container(random);
    const Bounds box = container->bounds();
    const Bounds wider(box.min().array() - 0.1, box.max().array() + 0.1);
    constexpr int lines = 4000;
    Bounds seen;
    double length = 0;
    std::vector<double> ends;
    for (int line = 0; line < lines; ++line) {
      const Vec3 origin = random.in(wider);
      container->crossings(origin, Vec3::UnitZ(), ends);
      for (const double t : ends) seen.extend(origin + t * Vec3::UnitZ());
      if (!ends.empty()) length += ends[1] - ends[0];
    }
    EXPECT_LT((seen.sizes() - box.sizes()).maxCoeff(), 1e-12);
    EXPECT_LT((box.sizes() - seen.sizes()).maxCoeff(), 0.2);
    EXPECT_NEAR(length / lines * wider.sizes().head<2>().prod() / container->volume(), 1, 0.1);
  });
}

TEST(Shapes, TheDefaultCentroidWeighsThePieces) {
  const Pieces pieces({make_sphere(2), make_sphere(1, at({9, 0, 0}))});
  EXPECT_LT((pieces.centroid() - Vec3(1, 0, 0)).norm(), 5e-3);
}

TEST(Shapes, AFlatEllipsoidTouchesABallFromBothSides) {
  std::vector<Contact> contacts;
  make_ellipsoid({1, 1, 0.05})->contacts({0.3, 0.2, 0}, 0.05, contacts);
  ASSERT_EQ(contacts.size(), 2);
  EXPECT_NEAR(contacts[0].distance, 0.05 * std::sqrt(1 - 0.13 / (1 - 0.0025)), 1e-15);
  EXPECT_NEAR(contacts[0].point.z(), -contacts[1].point.z(), 1e-15);
}

TEST(Shapes, ASlenderSpheroidGivesBothEndsOfItsCircle) {
  std::vector<Contact> contacts;
  make_ellipsoid({0.05, 1, 0.05})->contacts({1e-3, 0, 0}, 0.06, contacts);
  ASSERT_EQ(contacts.size(), 2);
  EXPECT_NEAR(contacts[0].distance, 0.049, 1e-15);
  EXPECT_NEAR(contacts[1].distance, 0.051, 1e-15);
}

TEST(Shapes, ABoxCornerHasThreeContacts) {
  std::vector<Contact> contacts;
  make_box({2, 2, 2})->contacts({0.9, 0.8, -0.7}, 0.35, contacts);
  EXPECT_EQ(contacts.size(), 3);
}

TEST(Shapes, AScaledContainerIsTheLargerShape) {
  const auto larger = make_ellipsoid({3, 6, 9}, at({-2, 0, 0}));
  const auto copy = scaled(make_ellipsoid({1, 2, 3}), 3, {1, 0, 0});
  EXPECT_NEAR(copy->distance({0, 1, 2}), larger->distance({0, 1, 2}), 1e-14);
  EXPECT_NEAR(copy->volume(), larger->volume(), 1e-12);
  EXPECT_TRUE(copy->bounds().isApprox(larger->bounds()));
  EXPECT_EQ(copy->traits().dimensions, larger->traits().dimensions);
  std::vector<Contact> contacts;
  copy->probe()->contacts({0, 0, 0}, 1.5, contacts);
  ASSERT_EQ(contacts.size(), 1);
  EXPECT_LT((contacts[0].point - Vec3(1, 0, 0)).norm(), 1e-14);
}

TEST(Shapes, BadLengthsAreRefused) {
  EXPECT_THAT(
      [] { make_sphere(-1); },
      ThrowsMessage<InputError>("the sphere's lengths must be positive and finite, not -1"));
  EXPECT_THAT([] { make_box({1, NAN, 1}); }, ThrowsMessage<InputError>(HasSubstr("not nan")));
  EXPECT_THAT([] { make_cylinder(1, 1e200); },
              ThrowsMessage<InputError>(HasSubstr("beyond the limits")));
}

}  // namespace
}  // namespace orbpack::testing
