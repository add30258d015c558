#include "relax/overlap_energy.h"

#include "containers/survey.h"
#include "core/helpers/containers.h"
#include "core/helpers/generators.h"
#include "core/helpers/instruction_sets.h"
#include "core/helpers/packings.h"
#include "core/helpers/plain_energy.h"
#include "relax/clustering.h"
#include "relax/relaxer.h"
#include "run/threads.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

/// Lays the centers out as clusters, and puts them in that order.
Aligned clustered(Centers& centers) {
  Aligned clusters;
  std::vector<std::uint32_t> order;
  make_clusters(centers, clusters, order);
  for (std::size_t ball = 0; ball < centers.size(); ++ball) {
    centers[ball] = ball_in(clusters.data(), ball);
  }
  return clusters;
}

/// Moves the balls a few times, near and far, so that lists are both reused and rebuilt.
void expect_plain_energy(const Container& container, Random& random) {
  const Problem problem(container, {random.uniform(0, 0.02), random.uniform(0, 0.02)}, never);
  Centers centers = interior_points(problem.container, 40, random, problem.stop);
  centers.resize(1 + random.below(40));
  Aligned clusters = clustered(centers);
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
    const Aligned x = clustered(centers);
    OverlapEnergy energy(problem);
    energy.reset(centers.size(), obstacles);
    if (random.chance(0.5)) {
      std::vector<double> shortfalls(centers.size());
      for (double& shortfall : shortfalls) shortfall = random.uniform(0, 0.7);
      energy.reset(shortfalls);
      energy.swell(1.1);
    }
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

TEST(OverlapEnergy, ManyBlocksAgreeWithThePlainSum) {
  const auto ellipsoid = make_ellipsoid({1, 0.7, 0.8});
  const Pieces probed({ellipsoid});
  for (const Container* container : {ellipsoid.get(), static_cast<const Container*>(&probed)}) {
    const Problem problem(*container, {}, never);
    Random random(test_seed());
    Centers centers = interior_points(*container, 4000, random, never);
    const Aligned clusters = clustered(centers);
    OverlapEnergy energy(problem);
    energy.reset(centers.size());
    Aligned gradient(clusters.size());
    Centers expected;
    EXPECT_NEAR(energy.evaluate(clusters.data(), 0.04, gradient.data()).energy,
                PlainEnergy(problem, centers, 0.04, 0).evaluate(centers, 0.04, expected).energy,
                1e-9);
    for (std::size_t ball = 0; ball < centers.size(); ++ball) {
      ASSERT_LT((ball_in(gradient.data(), ball) - expected[ball]).norm(), 1e-9);
    }
  }
}

/// The pairs' energy of mixed balls that repeat along x, ball by ball.
double periodic_energy(const Packing& balls, double period) {
  double energy = 0;
  for (std::size_t i = 0; i < balls.centers.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      Vec3 offset = balls.centers[i] - balls.centers[j];
      offset.x() = std::remainder(offset.x(), period);
      const double pitch = balls.radii[i] + balls.radii[j];
      energy += std::pow(std::max(0.0, pitch * pitch - offset.squaredNorm()) / (2 * pitch), 2);
    }
  }
  return energy;
}

TEST(OverlapEnergy, MixedBallsMeetAcrossAPeriodAtARatioOfTwenty) {
  const auto room = make_box({9, 9, 9});
  const Problem problem(*room, {}, never, {2, 0, 0});
  Random random(test_seed());
  Packing balls{0.4, Centers(1300)};
  for (Vec3& center : balls.centers) center = random.in_cube().cwiseProduct(Vec3(1, 0.3, 0.3));
  const Aligned clusters = clustered(balls.centers);
  std::vector<double> shortfalls;
  for (std::size_t ball = 0; ball < balls.centers.size(); ++ball) {
    balls.radii.push_back(ball % 100 == 0 ? 0.4 : random.uniform(0.02, 0.05));
    shortfalls.push_back(1 - balls.radii.back() / balls.radius);
  }
  const double expected = periodic_energy(balls, 2);
  on_every_instruction_set([&] {
    OverlapEnergy energy(problem);
    energy.reset(shortfalls);
    Aligned gradient(clusters.size());
    EXPECT_NEAR(energy.evaluate(clusters.data(), 0.4, gradient.data()).energy, expected, 1e-10);
  });
}

TEST(OverlapEnergy, MixedBallsEachKeepTheirOwnDistanceFromTheWall) {
  for_all(30, [](Random& random) {
    const auto exact = any_exact_container(random);
    const Pieces probed({exact});
    Centers centers = interior_points(*exact, 20, random, never);
    const Aligned clusters = clustered(centers);
    std::vector<double> shortfalls(centers.size());
    for (double& shortfall : shortfalls) shortfall = random.uniform();
    const auto energy_in = [&](const Container& container) {
      const Problem problem(container, {0.01, 0.02}, never);
      OverlapEnergy energy(problem);
      energy.reset(shortfalls);
      Aligned gradient(clusters.size());
      return energy.evaluate(clusters.data(), 0.3, gradient.data());
    };
    EXPECT_NEAR(energy_in(*exact).energy, energy_in(probed).energy, 1e-10);
    EXPECT_NEAR(energy_in(*exact).slope, energy_in(probed).slope, 1e-10);
  });
}

TEST(Relaxer, GivesTheSameOnAnyNumberOfThreads) {
  const Problem problem(*cube, {}, never);
  Random random(test_seed());
  const Centers start = interior_points(*cube, 5000, random, never);
  const auto relaxed = [&](int threads) {
    Relaxer relaxer(problem, 0.03);
    run_on_threads(threads, [&] {
      relaxer.load(start, 0.03);
      relaxer.compress(0.1, {0, 20});
    });
    return relaxer.packing().centers;
  };
  EXPECT_TRUE(relaxed(1) == relaxed(2));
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
