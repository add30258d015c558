#include "core/helpers/generators.h"
#include "nest/overlap/contacts.h"
#include "nest/search/legalize.h"
#include "nest/search/sliding_separator.h"
#include "orbpack/certify_nest.h"
#include "orbpack/shapes.h"
#include "support/parts.h"
#include "support/seed.h"

namespace orbpack::nesting {
namespace {

using namespace testing;

/// An order, and its tables.
struct Tabulated {
  Tabulated(NestStock in, std::vector<NestPart> of, double gap, Work allowance = second)
      : problem{{std::move(in)}, std::move(of), {gap}},
        order(problem, PartSurfaces(problem.parts)),
        tables(NoFitTables::within(order, allowance, false, budget)) {}

  NestProblem problem;
  Order order;
  StopFlag stop = false;
  Budget budget{Budget::Unit::work, HUGE_VAL, stop};
  std::optional<NoFitTables> tables;
};

/// Tries random pairs of orientations at random offsets. Wherever the tables are sure, they must be
/// right.
void expect_true_tables(const Tabulated& tabulated, const Vec3& spread, double tolerance) {
  ASSERT_TRUE(tabulated.tables);
  const std::vector<NoFitTables::Orientation>& orientations =
      tabulated.tables.value().orientations();
  std::array<int, 2> seen{};
  for_all(300, [&](Random& random) {
    const NoFitTables::Orientation& a = random.pick(orientations);
    const std::size_t b = random.below(orientations.size());
    const Vec3 offset = spread.cwiseProduct(random.in_cube());
    Float4 slope = Float4::Zero();
    const double depth = a.against[b].depth(to_float4(offset), slope);
    if (std::abs(depth) < tolerance) return;
    Work work = 0;
    EXPECT_EQ(depth < 0, are_clear(tabulated.order, {a.kind, a.rotation, offset},
                                   {orientations[b].kind, orientations[b].rotation}, work));
    ++seen[depth < 0];
  });
  EXPECT_GT(std::ranges::min(seen), 30);
}

TEST(Tables, AgreeWithTheExactOverlapAtAGapAndInAHole) {
  const Tabulated tabulated({make_box({50, 50, 50})},
                            {exact_part(picture_frame(10, 6, 3), 1, {Turn::Rule::none}),
                             exact_part(brick(2, 4, 3), 1, {Turn::Rule::z, 60})},
                            0.2, 0.4 * second);
  expect_true_tables(tabulated, {5, 5, 4}, 0.15);
}

TEST(Tables, AgreeWithTheExactOverlap) {
  const Tabulated tabulated({make_box({50, 50, 50})},
                            {exact_part(corner_piece(5), 1, {Turn::Rule::z, 90}),
                             exact_part(brick(2, 3, 4), 1, {Turn::Rule::quarter})},
                            0, 0.4 * second);
  expect_true_tables(tabulated, {4, 4, 4}, 0.15);
}

TEST(Tables, HoldEachOrientationThatLooksDifferentOnce) {
  const Tabulated tabulated({make_box({50, 50, 50})},
                            {exact_part(brick(2, 2, 1), 1, {Turn::Rule::z}),
                             exact_part(brick(2, 3, 1), 1, {Turn::Rule::z}),
                             exact_part(angle(1, 1), 1, {Turn::Rule::z, 90})},
                            0);
  const NoFitTables& tables = tabulated.tables.value();
  EXPECT_EQ(tables.orientations_of(0).size(), 1);
  EXPECT_EQ(tables.orientations_of(1).size(), 2);
  EXPECT_EQ(tables.orientations_of(2).size(), 4);
  for (const std::uint32_t orientation : tables.orientations_of(1)) {
    const Rotation turned =
        put(0, {0, 0, 0}, 170).pose.linear() * tables.orientations()[orientation].rotation;
    EXPECT_EQ(tables.nearest_orientation({1, turned}), orientation);
  }
}

TEST(Tables, TellTheWayOutOfADeepOverlap) {
  // No point of two thin bars that cross is deep in the other, but one must move far to be clear.
  const Tabulated tabulated({make_box({50, 50, 50})},
                            {exact_part(brick(10, 1.2, 5), 1, {Turn::Rule::none}),
                             exact_part(brick(1.2, 10, 5), 1, {Turn::Rule::none})},
                            0);
  Float4 slope = Float4::Zero();
  EXPECT_NEAR(tabulated.tables.value().orientations()[0].against[1].depth({2, 0.5, 0, 0}, slope),
              3.6, 0.05);
  EXPECT_LT((slope - Float4(-1, 0, 0, 0)).matrix().norm(), 0.05);
}

TEST(Tables, AreNotMadeWhereTheyWouldNotServe) {
  const std::vector parts{exact_part(brick(5.2, 0.6, 0.6), 1)};
  EXPECT_FALSE(Tabulated({make_box({9, 9, 9})}, parts, 0, millisecond).tables);
  EXPECT_FALSE(Tabulated({make_box({4, 4, 4})}, parts, 0).tables);  // It fits at a slant only.
}

TEST(Tables, OmitOrientationsWhenTheyMay) {
  Tabulated tabulated({make_box({9, 9, 9})}, {exact_part(corner_piece(5), 1, {Turn::Rule::z, 5})},
                      0, 40 * millisecond);
  EXPECT_FALSE(tabulated.tables);
  const NoFitTables few =
      NoFitTables::within(tabulated.order, 40 * millisecond, true, tabulated.budget).value();
  EXPECT_FALSE(few.is_whole());
  EXPECT_LE(few.orientations().size(), 4);
}

TEST(Sliding, SeparatesAHeapInARoundStock) {
  // They cover two thirds of its floor.
  const Tabulated tabulated({make_cylinder(5, 1.1)},
                            {exact_part(angle(1, 1), 8, {Turn::Rule::z, 90}),
                             exact_part(brick(1.5, 1.5, 1), 9, {Turn::Rule::none})},
                            0.05);
  const Order& order = tabulated.order;
  Layout heap;
  for (const std::uint32_t kind : order.missing({})) heap.push_back({kind});
  Work work = 0;
  SlidingSeparator separator(order, tabulated.tables.value(), work);
  separator.load(heap, order.room.high, 0.06);
  separator.review();
  Random random(testing::test_seed());
  for (int round = 0; round < 3000 && !separator.is_clear(); ++round) separator.round(random);
  ASSERT_TRUE(separator.is_clear());
  SlidingSeparator fresh(order, tabulated.tables.value(), work);
  EXPECT_TRUE(separator.agrees_with(fresh));
  const Layout exact = legalize(order, separator.layout(), false, tabulated.budget, work).value();
  EXPECT_TRUE(certify_nest(tabulated.problem, order.placed(exact)).valid());
}

TEST(SlabIndexes, FindEveryBoxThatMeetsAndFewOthers) {
  constexpr std::uint32_t count = 150;
  Random random(testing::test_seed());
  const auto any_box = [&] {
    const Vec3 low = 12 * random.in_cube();
    return Bounds(low, low + Vec3::Constant(3) + 2 * random.in_cube());
  };
  SlabIndex index;
  index.reset({Vec3::Constant(-10), Vec3::Constant(10)}, count);
  std::vector<Bounds> boxes(count);
  for (std::uint32_t k = 0; k < 3 * count; ++k) {
    const Bounds& box = boxes[k % count] = any_box();
    index.set(k % count, to_float4(box.min()), to_float4(box.max()));
  }
  int found = 0;
  int meeting = 0;
  for (int query = 0; query < 200; ++query) {
    const Bounds box = any_box();
    index.for_each_near(to_float4(box.min()), to_float4(box.max()), [&](std::uint32_t k) {
      ++found;
      meeting += box.intersects(boxes[k]);
      return true;
    });
    for (const Bounds& other : boxes) meeting -= box.intersects(other);
  }
  EXPECT_EQ(meeting, 0);
  EXPECT_GT(found, 200);
  EXPECT_LT(found, 1000);
}

}  // namespace
}  // namespace orbpack::nesting
