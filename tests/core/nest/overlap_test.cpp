#include "core/helpers/generators.h"
#include "core/helpers/instruction_sets.h"
#include "nest/overlap/exact.h"
#include "nest/overlap/rough.h"
#include "support/meshes.h"
#include "support/parts.h"

namespace orbpack::nesting {
namespace {

using namespace testing;

struct Overlaps : ::testing::Test {
  NestStock stock{make_box({50, 50, 50})};
  std::vector<NestPart> parts{exact_part(angle(2, 3), 1), exact_part(corner_piece(5), 1)};
  Order order{stock, parts, surfaces_of(parts), {}};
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
    const auto strain_of = [&](const Item& item) {
      Strain total = strain_between(order, item, b, {}, work);
      const Strain wall = strain_on_walls(order, sides, item, {}, work);
      total.energy += wall.energy;
      total.wrench.add(wall.wrench, 1);
      return total;
    };
    const Vec3 shift = 1e-3 * random.in_cube();
    const Vec3 turn = 1e-3 * random.in_cube();
    const auto moved = [&](double by) {
      return Item{0, Eigen::AngleAxisd(by * turn.norm(), turn.normalized()) * a.turn,
                  a.at + by * shift};
    };
    const double energy = strain_of(a).energy;
    on_every_instruction_set([&] {
      const Strain strain = strain_of(a);
      EXPECT_NEAR(strain.energy / energy, 1, 1e-4);
      const double change = (strain_of(moved(1)).energy - strain_of(moved(-1)).energy) / 2;
      const auto& [by_shift, by_turn] = strain.wrench;
      EXPECT_NEAR(change, by_shift.dot(shift) + by_turn.dot(turn),
                  2e-5 * (by_shift.norm() + by_turn.norm()));
    });
  });
}

TEST_F(Overlaps, RoughOneSeesNoneInAnExactFit) {
  for (int quarter = 0; quarter < 4; ++quarter) {
    const Pose turn = put(0, {0, 0, 0}, 90 * quarter).pose;
    const Item a = order.item({0, turn});
    const Item b = order.item({0, turn * put(0, {4, 6, 0}, 180).pose});
    EXPECT_LT(strain_between(order, a, b, {}, work).deepest,
              0.3 * order.kinds[0].figure.field.cell());
  }
}

TEST_F(Overlaps, ExactOneAgreesWithTheCertifier) {
  int overlapping = 0;
  for_all(60, [&](Random& random) {
    const Layout pair{any(0, 0.1, random), any(1, 4, random)};
    const NestCertificate truth = certify_nest(stock, parts, order.placed(pair));
    PinFinder finder{order, 0.3, work};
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

TEST(SparingPins, AreFewerOnAFineMeshAndMissNoOverlap) {
  const std::vector parts{exact_part(ring_mesh(64, 0.3), 2)};
  const Order order({make_box({99, 99, 99})}, parts, surfaces_of(parts), {});
  std::array<std::size_t, 2> pins{};
  int overlapping = 0;
  for_all(20, [&](Random& random) {
    const Item other{0, random.rotation(),
                     1.6 * order.kinds[0].radius * random.in_cube().normalized()};
    std::array<double, 2> least{};
    for (const bool sparing : {false, true}) {
      Work work = 0;
      PinFinder finder{order, 0.5, work, -HUGE_VAL, sparing};
      finder.between({}, 0, other, 1);
      least[sparing] = std::min(finder.least, 0.0);
      pins[sparing] +=
          std::ranges::count_if(finder.pins, [](const Pin& pin) { return pin.excess > 0; });
    }
    EXPECT_EQ(least[1] < 0, least[0] < 0);
    overlapping += least[0] < 0;
  });
  EXPECT_GT(overlapping, 2);
  EXPECT_LT(pins[1], pins[0]);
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
