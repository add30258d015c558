#include "relax/overlap_energy.h"

#include "containers/survey.h"
#include "core/helpers/containers.h"
#include "core/helpers/generators.h"
#include "core/helpers/instruction_sets.h"
#include "core/helpers/packings.h"
#include "core/helpers/plain_energy.h"
#include "relax/clustering.h"

namespace orbpack::testing {
namespace {

/// Moves the balls a few times, near and far, so that lists are both reused and rebuilt.
void expect_plain_energy(const Container& container, Random& random) {
  const Problem problem(container, {random.uniform(0, 0.02), random.uniform(0, 0.02)}, never);
  Centers centers = interior_points(problem.container, 40, random, problem.stop);
  centers.resize(1 + random.below(40));
  Aligned clusters;
  make_clusters(centers, clusters);
  OverlapEnergy energy(problem);
  energy.reset(centers.size());
  const double radius = random.uniform(0.05, 0.4);
  for (const double move : {0.0, 0.002, 0.02, 0.1}) {
    for (std::size_t ball = 0; ball < centers.size(); ++ball) {
      const Vec3 to = centers[ball] + move * random.in_cube();
      if (container.distance(to) > 0) ball_in(clusters.data(), ball) = centers[ball] = to;
    }
    Aligned gradient(clusters.size());
    Centers expected_gradient;
    const Penalty expected =
        PlainEnergy(problem, centers, radius, 0).evaluate(centers, radius, expected_gradient);
    const Penalty found = energy.evaluate(clusters.data(), radius, gradient.data());
    EXPECT_NEAR(found.energy, expected.energy, 1e-10);
    EXPECT_NEAR(found.slope, expected.slope, 1e-10);
    for (std::size_t ball = 0; ball < centers.size(); ++ball) {
      EXPECT_LT((ball_in(gradient.data(), ball) - expected_gradient[ball]).norm(), 1e-10);
    }
  }
}

TEST(OverlapEnergy, KernelsAgreeWithThePlainSum) {
  on_every_instruction_set([] {
    for_all(40, [](Random& random) { expect_plain_energy(*any_exact_container(random), random); });
  });
}

TEST(OverlapEnergy, ProbesAgreeWithThePlainSum) {
  for_all(30, [](Random& random) {
    expect_plain_energy(Pieces({any_exact_container(random)}), random);
  });
}

TEST(OverlapEnergy, DerivativesAreThoseOfTheEnergy) {
  for_all(20, [](Random& random) {
    const auto container = make_ellipsoid({1, 0.9, 0.8}, any_placement(random));
    const Problem problem(*container, {0.01, 0.02, 1.7}, never);
    Centers centers = interior_points(problem.container, 30, random, problem.stop);
    Centers obstacles = interior_points(problem.container, 10, random, problem.stop);
    Aligned x;
    make_clusters(centers, x);
    OverlapEnergy energy(problem);
    energy.reset(centers.size(), obstacles);
    Aligned gradient(x.size());
    Aligned unused(x.size());
    constexpr double radius = 0.3;
    constexpr double h = 1e-6;
    const double slope = energy.evaluate(x.data(), radius, gradient.data()).slope;
    const std::size_t slot = slot_of(random.below(centers.size())) + random.below(3) * cluster_size;
    const auto energy_at = [&](double move, double growth) {
      Aligned moved = x;
      moved[slot] += move;
      return energy.evaluate(moved.data(), radius + growth, unused.data()).energy;
    };
    EXPECT_NEAR(gradient[slot], (energy_at(h, 0) - energy_at(-h, 0)) / (2 * h), 1e-6);
    EXPECT_NEAR(slope, (energy_at(0, h) - energy_at(0, -h)) / (2 * h), 1e-5);
  });
}

Contact contact_from(const Vec3& normal, double distance) {
  return {-distance * normal.normalized(), normal.normalized(), distance};
}

TEST(ContactPush, ContactsAtRightAnglesAddUp) {
  const std::vector contacts{contact_from({1, 0, 0}, 0.7), contact_from({0, 1, 0}, 0.6),
                             contact_from({-1, 0, 0}, 0.9)};
  const Push push = push_of(contacts, 1);
  EXPECT_NEAR(push.penalty.energy, 0.09 + 0.16 + 0.01, 1e-15);
  EXPECT_LT((push.force - Vec3(0.2, 0.4, 0)).norm(), 1e-15);
}

TEST(ContactPush, ARepeatedOrShadowedContactAddsNothing) {
  const std::vector contacts{contact_from({1, 0, 0}, 0.7), contact_from({1, 0, 0}, 0.7),
                             contact_from({1, 0.1, 0}, 0.8)};
  EXPECT_NEAR(push_of(contacts, 1).penalty.energy, 0.09, 1e-15);
}

TEST(ContactPush, AShallowValleyPushesAlongItsMiddle) {
  const std::vector contacts{contact_from({0.1, 1, 0}, 0.9), contact_from({-0.1, 1, 0}, 0.9)};
  EXPECT_LT((push_of(contacts, 1).force - Vec3(0, 0.1 * std::sqrt(1.01), 0)).norm(), 1e-13);
}

}  // namespace
}  // namespace orbpack::testing
