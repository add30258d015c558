#include "core/helpers/generators.h"
#include "nest/overlap/exact.h"
#include "nest/search/finish.h"
#include "nest/search/sliding_separator.h"
#include "support/parts.h"
#include "support/seed.h"

namespace orbpack::nesting {
namespace {

using namespace testing;

/// An order, and its atlas.
struct Charted {
  Charted(NestStock in, std::vector<NestPart> of, double gap, Work allowance = second)
      : stock(std::move(in)),
        parts(std::move(of)),
        order(stock, parts, surfaces_of(parts), options_with(gap)),
        atlas(Atlas::within(order, allowance, false, budget)) {}

  static NestOptions options_with(double gap) {
    NestOptions options;
    options.gap = gap;
    return options;
  }

  NestStock stock;
  std::vector<NestPart> parts;
  Order order;
  StopFlag stop = false;
  Budget budget{Budget::Unit::work, HUGE_VAL, stop};
  std::optional<Atlas> atlas;
};

/// Tries random pairs of stances at random offsets. Wherever the tables are sure, they must be
/// right.
void expect_true_tables(const Charted& charted, const Vec3& spread, double doubt) {
  ASSERT_TRUE(charted.atlas);
  const std::vector<Atlas::Stance>& stances = charted.atlas.value().stances();
  std::array<int, 2> seen{};
  for_all(300, [&](Random& random) {
    const Atlas::Stance& a = random.pick(stances);
    const std::size_t b = random.below(stances.size());
    const Vec3 offset = spread.cwiseProduct(random.in_cube());
    Float4 slope = Float4::Zero();
    const double depth = a.against[b].depth(to_float4(offset), slope);
    if (std::abs(depth) < doubt) return;
    Work work = 0;
    EXPECT_EQ(depth < 0, are_clear(charted.order, {a.kind, a.turn, offset},
                                   {stances[b].kind, stances[b].turn}, work));
    ++seen[depth < 0];
  });
  EXPECT_GT(std::ranges::min(seen), 30);
}

TEST(Atlases, AgreeWithTheExactOverlapInThePlane) {
  const Charted charted({make_box({50, 50, 1})},
                        {exact_part(angle(2, 1), 1), exact_part(picture_frame(10, 8, 1), 1),
                         exact_part(brick(1, 3, 1), 1, {Turn::Rule::z, 60})},
                        0.2);
  expect_true_tables(charted, {6, 6, 0}, 0.03);
}

TEST(Atlases, AgreeWithTheExactOverlapInSpace) {
  const Charted charted({make_box({50, 50, 50})},
                        {exact_part(corner_piece(5), 1, {Turn::Rule::z, 90}),
                         exact_part(brick(2, 3, 4), 1, {Turn::Rule::quarter})},
                        0, 0.4 * second);
  expect_true_tables(charted, {4, 4, 4}, 0.15);
}

TEST(Atlases, HoldEachStanceThatLooksDifferentOnce) {
  const Charted charted({make_box({50, 50, 1})},
                        {exact_part(brick(2, 2, 1), 1), exact_part(brick(2, 3, 1), 1),
                         exact_part(angle(1, 1), 1, {Turn::Rule::z, 90})},
                        0);
  const Atlas& atlas = charted.atlas.value();
  EXPECT_EQ(atlas.stances_of(0).size(), 1);
  EXPECT_EQ(atlas.stances_of(1).size(), 2);
  EXPECT_EQ(atlas.stances_of(2).size(), 4);
  for (const std::uint32_t stance : atlas.stances_of(1)) {
    const Rotation turned = put(0, {0, 0, 0}, 170).pose.linear() * atlas.stances()[stance].turn;
    EXPECT_EQ(atlas.nearest_stance({1, turned}), stance);
  }
}

TEST(Atlases, TellTheWayOutOfADeepOverlap) {
  // No point of two thin bars that cross is deep in the other, but one must move far to be clear.
  const Charted charted({make_box({50, 50, 1})},
                        {exact_part(brick(10, 1.2, 1), 1, {Turn::Rule::none}),
                         exact_part(brick(1.2, 10, 1), 1, {Turn::Rule::none})},
                        0);
  Float4 slope = Float4::Zero();
  EXPECT_NEAR(charted.atlas.value().stances()[0].against[1].depth({2, 0.5, 0, 0}, slope), 3.6,
              0.05);
  EXPECT_LT((slope - Float4(-1, 0, 0, 0)).matrix().norm(), 0.05);
}

TEST(Atlases, AreNotMadeWhereTheyWouldNotServe) {
  const std::vector parts{exact_part(brick(5.2, 0.6, 0.6), 1)};
  EXPECT_FALSE(Charted({make_box({9, 9, 9})}, parts, 0, millisecond).atlas);
  EXPECT_FALSE(Charted({make_box({4, 4, 4})}, parts, 0).atlas);  // It fits at a slant only.
}

TEST(Atlases, OmitStancesWhenTheyMay) {
  Charted charted({make_box({9, 9, 9})}, {exact_part(corner_piece(5), 1, {Turn::Rule::z, 5})}, 0,
                  40 * millisecond);
  EXPECT_FALSE(charted.atlas);
  const Atlas few = Atlas::within(charted.order, 40 * millisecond, true, charted.budget).value();
  EXPECT_FALSE(few.is_whole());
  EXPECT_LE(few.stances().size(), 4);
}

TEST(Sliding, SeparatesAHeapInARoundPlate) {
  // They cover two thirds of it.
  const Charted charted({make_cylinder(5, 1)},
                        {exact_part(angle(1, 1), 8, {Turn::Rule::z, 90}),
                         exact_part(brick(1.5, 1.5, 1), 9, {Turn::Rule::none})},
                        0.05);
  const Order& order = charted.order;
  Layout heap;
  for (const std::uint32_t kind : order.missing({})) heap.push_back({kind});
  Work work = 0;
  SlidingSeparator separator(order, charted.atlas.value(), work);
  separator.load(heap, order.room.high, 0.06);
  separator.review();
  Random random(testing::test_seed());
  for (int round = 0; round < 3000 && !separator.is_clear(); ++round) separator.round(random);
  ASSERT_TRUE(separator.is_clear());
  const Layout exact = finish(order, separator.layout(), false, charted.budget, work).value();
  EXPECT_TRUE(certify_nest(charted.stock, charted.parts, order.placed(exact), 0.05).valid());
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
