#include <algorithm>
#include <span>

#include "core/helpers/beds.h"
#include "core/helpers/containers.h"
#include "orbpack/bed_statistics.h"
#include "orbpack/combined.h"

namespace orbpack::testing {
namespace {

/// Whether pushes along these directions can carry a weight, to within three degrees.
bool can_carry(const std::vector<Vec3>& normals) {
  std::vector<double> loads(normals.size());
  Vec3 left = Vec3::UnitZ();
  for (int sweep = 0; sweep < 100'000 && left.norm() > 0.05; ++sweep) {
    for (std::size_t k = 0; k < normals.size(); ++k) {
      const double change = std::max(left.dot(normals[k]), -loads[k]);
      loads[k] += change;
      left -= change * normals[k];
    }
  }
  return left.norm() <= 0.05;
}

std::size_t unsupported(const Container& container, const Packing& balls,
                        const FillOptions& options) {
  const Vec3 period = period_of(container, options.periodic);
  std::size_t count = 0;
  std::vector<Contact> contacts;
  for (std::size_t i = 0; i < balls.centers.size(); ++i) {
    const double radius = balls.radius_of(i);
    std::vector<Vec3> normals;
    container.contacts(balls.centers[i], (1 + contact_tolerance) * radius + options.margin,
                       contacts);
    for (const Contact& contact : contacts) {
      if (contact.normal.dot(period) == 0) normals.push_back(contact.normal);
    }
    for (std::size_t j = 0; j < balls.centers.size(); ++j) {
      const Vec3 offset = nearest_offset(balls.centers[i], balls.centers[j], period);
      const double pitch = radius + balls.radius_of(j) + options.gap;
      if (j != i && offset.norm() < (1 + contact_tolerance) * pitch)
        normals.push_back(offset.normalized());
    }
    count += can_carry(normals) ? 0 : 1;
  }
  return count;
}

Bed settled(const Container& container, FillOptions options) {
  options.settle = true;
  Bed bed = checked_fill(container, options);
  EXPECT_EQ(unsupported(container, bed.packing, options), 0);
  return bed;
}

// The porosity is by Benyahia and O'Neill (2005), and its extremes by de Klerk (2003).
TEST(Settle, ABedInATubeIsAsMeasured) {
  for (const auto& [width, count] : {std::pair{5.0, 400}, {10.0, 1300}}) {
    const auto tube = make_cylinder(width / 2, 40);
    const Bed bed = settled(*tube, {.sizes = one_size(1), .count = count});
    const double measured = porosity(*tube, bed.packing, {.settled = true});
    EXPECT_NEAR(measured, 0.390 + 1.740 / std::pow(width + 1.140, 2), 0.03);
    EXPECT_NEAR(bed.height.value(), 40 * bed.fraction / (1 - measured) + 0.5, 0.5);
    const std::vector<PorosityAt> profile = wall_profile(*tube, bed.packing, {.settled = true});
    EXPECT_NEAR(std::ranges::min(std::span(profile).first(20), {}, &PorosityAt::porosity).distance,
                0.59, 0.15);
    EXPECT_NEAR(
        std::ranges::max(std::span(profile).subspan(12, 16), {}, &PorosityAt::porosity).distance,
        1.0, 0.15);
  }
}

TEST(Settle, OneBallRollsToTheBottom) {
  const Bed bed = settled(*make_sphere(5), {.sizes = one_size(1), .count = 1, .margin = 0.5});
  EXPECT_NEAR(bed.height.value(), 1.5, 0.003);
  // Here it has far to roll, and stops on a slope of about one degree.
  EXPECT_LT(settled(*make_sphere(1e4), {.sizes = one_size(1), .count = 3}).height.value(), 3);
}

TEST(Settle, EveryBallOfAMixtureIsSupported) {
  settled(*make_ellipsoid({6, 4, 5}),
          {.sizes = SizeCounts{{3, 8}, {0.6, 500}}, .gap = 0.05, .margin = 0.1});
  settled(*make_box({6, 6, 20}),
          {.sizes = LognormalSizes{0.8, 0.3}, .fraction = 0.2, .periodic = {true, true, false}});
}

TEST(Settle, BallsRestAroundObstaclesAndInEveryChamber) {
  const auto around = without(make_box({7, 7, 12}), {make_sphere(2, at({0, 0, -3}))});
  settled(*around, {.sizes = one_size(1), .fraction = 0.3});
  const Pieces chambers({make_box({5, 5, 1.5}, at({0, 0, -8})), make_sphere(4)});
  EXPECT_EQ(settled(chambers, {.sizes = one_size(1), .count = 200}).packing.centers.size(), 200);
}

TEST(Settle, WithNoCountTheContainerIsFilledToTheTop) {
  const Bed bed = settled(*make_cylinder(3, 10), {.sizes = one_size(1)});
  EXPECT_GT(bed.fraction, 0.55);
  EXPECT_GT(bed.height.value(), 9.8);
  EXPECT_THROW(
      fill(*make_cylinder(3, 10), {.sizes = one_size(1), .fraction = 0.64, .settle = true}),
      BeyondReach);
}

}  // namespace
}  // namespace orbpack::testing
