#include "core/helpers/generators.h"
#include "core/helpers/instruction_sets.h"
#include "nest/overlap/contacts.h"
#include "nest/overlap/penetration.h"
#include "orbpack/certify_nest.h"
#include "orbpack/shapes.h"
#include "support/meshes.h"
#include "support/parts.h"

namespace orbpack::nesting {
namespace {

using namespace testing;

struct Overlaps : ::testing::Test {
  NestProblem problem{{{make_box({50, 50, 50})}},
                      {exact_part(angle(2, 3), 1), exact_part(corner_piece(5), 1)}};
  Order order{problem, PartSurfaces(problem.parts)};
  Work work = 0;

  static Item any(std::uint32_t kind, double spread, Random& random) {
    return {kind, random.rotation(), spread * random.in_cube()};
  }
};

TEST_F(Overlaps, RoughOneHasItsSlopesOnEveryInstructionSet) {
  for_all(10, [&](Random& random) {
    const Item a = any(0, 0.5, random);
    const Item b = any(1, 1.5, random);
    const std::vector<HalfSpace> sides{{random.in_cube().normalized(), 0}};
    const auto penetration_of = [&](const Item& item) {
      Penetration total = pair_penetration(order, item, b, {}, work);
      const Penetration wall = wall_penetration(order, sides, item, {}, work);
      total.energy += wall.energy;
      total.wrench.add(wall.wrench, 1);
      return total;
    };
    const Vec3 shift = 1e-3 * random.in_cube();
    const Vec3 rotation = 1e-3 * random.in_cube();
    const auto moved = [&](double by) {
      return Item{0, Eigen::AngleAxisd(by * rotation.norm(), rotation.normalized()) * a.rotation,
                  a.at + by * shift};
    };
    const double energy = penetration_of(a).energy;
    on_every_instruction_set([&] {
      const Penetration penetration = penetration_of(a);
      EXPECT_NEAR(penetration.energy / energy, 1, 1e-4);
      const double change =
          (penetration_of(moved(1)).energy - penetration_of(moved(-1)).energy) / 2;
      const auto& [by_shift, by_rotation] = penetration.wrench;
      EXPECT_NEAR(change, by_shift.dot(shift) + by_rotation.dot(rotation),
                  2e-5 * (by_shift.norm() + by_rotation.norm()));
    });
  });
}

TEST_F(Overlaps, RoughOneSeesNoneInAnExactFit) {
  for (int quarter = 0; quarter < 4; ++quarter) {
    const Pose rotation = put(0, {0, 0, 0}, 90 * quarter).pose;
    const Item a = order.item({0, rotation});
    const Item b = order.item({0, rotation * put(0, {4, 6, 0}, 180).pose});
    EXPECT_LT(pair_penetration(order, a, b, {}, work).deepest,
              0.3 * order.parts[0].model.field.cell());
  }
}

TEST_F(Overlaps, ExactOneAgreesWithTheCertifier) {
  int overlapping = 0;
  for_all(60, [&](Random& random) {
    const Layout pair{any(0, 0.1, random), any(1, 4, random)};
    const NestCertificate truth = certify_nest(problem, order.placed(pair));
    ContactFinder finder{order, 0.3, work};
    finder.between(pair[0], 0, pair[1], 1);
    EXPECT_EQ(finder.least >= 0, truth.valid());
    if (truth.valid() && truth.least_gap < 0.25) {
      EXPECT_NEAR(finder.least, truth.least_gap, 0.05 * truth.least_gap);
    }
    overlapping += !truth.valid();
  });
  EXPECT_GT(overlapping, 10);
  EXPECT_LT(overlapping, 50);
}

TEST(SparingContacts, AreFewerOnAFineMeshAndMissNoOverlap) {
  const NestProblem problem{{{make_box({99, 99, 99})}}, {exact_part(ring_mesh(64, 0.3), 2)}};
  const Order order(problem, PartSurfaces(problem.parts));
  std::array<std::size_t, 2> contacts{};
  int overlapping = 0;
  for_all(20, [&](Random& random) {
    const Item other{0, random.rotation(),
                     1.6 * order.parts[0].radius * random.in_cube().normalized()};
    std::array<double, 2> least{};
    for (const bool sparing : {false, true}) {
      Work work = 0;
      ContactFinder finder{order, 0.5, work, -HUGE_VAL, sparing};
      finder.between({}, 0, other, 1);
      least[sparing] = std::min(finder.least, 0.0);
      contacts[sparing] += std::ranges::count_if(
          finder.contacts, [](const ContactPoint& contact) { return contact.excess > 0; });
    }
    EXPECT_EQ(least[1] < 0, least[0] < 0);
    overlapping += least[0] < 0;
  });
  EXPECT_GT(overlapping, 2);
  EXPECT_LT(contacts[1], contacts[0]);
}

TEST_F(Overlaps, ExactOneSeesAnOverlapWithAllEdgesFlush) {
  const auto clear_at = [&](double x) {
    return are_clear(order, order.item(put(1, {0, 0, 0})), order.item(put(1, {x, 0, 0})), work);
  };
  EXPECT_TRUE(clear_at(5));
  EXPECT_FALSE(clear_at(4.99));
}

}  // namespace
}  // namespace orbpack::nesting
