#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "orbpack/shapes.h"
#include "run/random.h"
#include "support/seed.h"

namespace orbpack::testing {

/// Checks a property on `cases` generators, seeded by RapidCheck from `test_seed`.
template <class Property>
void for_all(int cases, const Property& property) {
  rc::detail::TestParams params;
  params.seed = test_seed();
  params.maxSuccess = cases;
  params.disableShrinking = true;  // A smaller seed is no simpler.
  const auto result = rc::detail::checkTestable(
      [&] {
        Random random(*rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
        property(random);
        RC_ASSERT(!::testing::Test::HasFailure());
      },
      rc::detail::TestMetadata{}, params);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

inline Placement any_placement(Random& random) {
  Placement placement;
  if (random.chance(0.7)) placement.pose.translate(3 * random.in_cube()).rotate(random.rotation());
  return placement;
}

/// Lengths from 0.2 to 1, of which two or all are often equal.
inline Vec3 any_lengths(Random& random) {
  Vec3 lengths = Vec3::Constant(0.6) + 0.4 * random.in_cube();
  for (int k = 0; k < 3; ++k) {
    if (random.chance(0.2)) lengths[k] = lengths[(k + 1) % 3];
  }
  return lengths;
}

inline std::shared_ptr<const Container> any_exact_container(Random& random) {
  const Vec3 lengths = any_lengths(random);
  const Placement placement = any_placement(random);
  switch (random.below(6)) {
    case 0:
      return make_box(2 * lengths, placement);
    case 1:
      return make_cylinder(lengths.x(), 2 * lengths.z(), placement);
    case 2:
      return make_sphere(lengths.x(), placement);
    default:
      return make_ellipsoid(lengths, placement);
  }
}

}  // namespace orbpack::testing
