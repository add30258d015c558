#include <gmock/gmock.h>

#include "core/helpers/containers.h"
#include "core/helpers/generators.h"
#include "core/helpers/packings.h"
#include "orbpack/errors.h"
#include "pack/lattice/poses.h"
#include "pack/lattice/stack_cutter.h"

namespace orbpack::testing {
namespace {

/// Tests every node of a layer that is anywhere near.
std::size_t brute_count(const Container& container, const Stack& stack, long layer, char letter,
                        double depth) {
  const Layering& layering = stack.layering;
  const Vec3 middle = stack.pose.inverse() * Vec3(container.bounds().center());
  const double reach = container.bounds().diagonal().norm() / 2;
  std::size_t count = 0;
  for (double j = std::floor((middle.y() - reach) / layering.next_row.y()) - 1;
       j * layering.next_row.y() < middle.y() + reach + layering.step; ++j) {
    const Vec2 start = layering.shifts[letter - 'A'] + j * layering.next_row;
    for (double i = std::floor((middle.x() - reach - start.x()) / layering.step);
         start.x() + i * layering.step < middle.x() + reach; ++i) {
      const Vec3 node(start.x() + i * layering.step, start.y(), layer * layering.height);
      count += container.distance(stack.pose * node) >= depth ? 1 : 0;
    }
  }
  return count;
}

TEST(Lattice, TheFastCountIsTheBruteForceCount) {
  for_all(24, [](Random& random) {
    std::shared_ptr<const Container> container = any_exact_container(random);
    if (random.chance(0.4)) {
      const Vec3 beside = container->centroid() + Vec3(2.4, 0, 0);
      container = std::make_shared<Pieces>(std::vector{container, make_sphere(0.6, at(beside))});
    }
    const Problem problem(*container, {}, never);
    const double radius = random.uniform(0.1, 0.2);
    const auto rule = StackingRule::parse(random.pick(std::array{"fcc", "hcp", "ABCB", "all"}));
    const Stack stack = random.chance(0.5) ? random_stack(problem, rule, 2 * radius, random)
                                           : aligned_stack(problem, Survey(problem), rule,
                                                           2 * radius, radius, random);
    Work work = 0;
    const double depth = radius - 1e-12;
    StackCutter cutter(problem, depth, work);
    const Cut cut = cutter.cut(stack);
    const std::string letters = "AB" + cut.layers + "AB";  // Nothing lies in the layers beyond.
    std::size_t expected = 0;
    for (std::size_t k = 0; k < letters.size(); ++k) {
      expected += brute_count(*container, stack, cut.first_layer - 2 + static_cast<long>(k),
                              letters[k], depth);
    }
    EXPECT_EQ(cut.count, expected);
    const Packing packing{radius, cutter.nodes(cut)};
    EXPECT_EQ(packing.centers.size(), expected);
    expect_valid(*container, packing, {});
  });
}

TEST(Lattice, TheBarlowSequenceIsTheBestOfAll) {
  for_all(10, [](Random& random) {
    const auto container = make_ellipsoid({1, 0.9, 0.8});
    const Problem problem(*container, {}, never);
    const Stack stack = random_stack(problem, StackingRule::parse("barlow"), 0.4, random);
    Work work = 0;
    const Cut cut = StackCutter(problem, 0.2, work).cut(stack);
    std::vector<std::array<std::size_t, 3>> counts(cut.layers.size());
    for (std::size_t k = 0; k < 3 * counts.size(); ++k) {
      counts[k / 3][k % 3] = brute_count(
          *container, stack, cut.first_layer + static_cast<long>(k / 3), "ABC"[k % 3], 0.2);
    }
    std::size_t best = 0;
    for (unsigned choice = 0; choice < 3U << counts.size(); ++choice) {
      std::size_t total = 0;
      std::size_t letter = choice >> counts.size();
      for (std::size_t k = 0; k < counts.size(); ++k) {
        letter = (letter + 1 + (choice >> k & 1U)) % 3;
        total += counts[k][letter];
      }
      best = std::max(best, total);
    }
    EXPECT_EQ(cut.count, best);
  });
}

Options by_lattice(Options options, const std::string& stacking = "all") {
  options.method = Method::lattice;
  options.stacking = stacking;
  return options;
}

// Lebedev and Lavrov place 67.
TEST(Lattice, PlacesAsManyAsThePaper) {
  const Result result =
      pack(*make_ellipsoid({1, 1, 0.75}), by_lattice(for_radius(0.1709, Effort::normal)));
  EXPECT_GE(result.packing.centers.size(), 67);
}

TEST(Lattice, TheResultNamesItsStackingAndPose) {
  const Result result = pack(*make_sphere(1), by_lattice(for_radius(0.2), "abcb"));
  ASSERT_TRUE(result.summary.lattice);
  const LatticePose& lattice = *result.summary.lattice;
  EXPECT_EQ(lattice.stacking, "ABCB");
  EXPECT_THAT("ABCBABCBABCBABCB", ::testing::HasSubstr(lattice.layers));
  for (const Vec3& center : result.packing.centers) {
    const double layer = (lattice.pose.inverse() * center).z() / (0.4 * std::sqrt(2.0 / 3));
    EXPECT_NEAR(layer, std::round(layer), 1e-9);
  }
}

TEST(Lattice, AnswersTheOtherProblem) {
  const Packing packing = pack(*make_sphere(3), by_lattice(for_count(13))).packing;
  EXPECT_EQ(packing.centers.size(), 13);
  EXPECT_GT(packing.radius, 0.94);  // A ball and its twelve neighbors allow 1.
}

TEST(Lattice, TheDefaultSolverIsNeverWorse) {
  for_all(3, [](Random& random) {
    const auto container = any_exact_container(random);
    const Options by_count = for_count(2 + random.below(30));
    EXPECT_GE(pack(*container, by_count).packing.radius,
              pack(*container, by_lattice(by_count)).packing.radius);
    const Options by_radius = for_radius(std::cbrt(container->volume() / 400));
    EXPECT_GE(pack(*container, by_radius).packing.centers.size(),
              pack(*container, by_lattice(by_radius)).packing.centers.size());
  });
}

TEST(Lattice, BadStackingsAreRefused) {
  for (const char* text : {"", "bcc", "ABA", "AABC", "A", "ABD"}) {
    EXPECT_THROW(StackingRule::parse(text), InputError) << text;
  }
}

}  // namespace
}  // namespace orbpack::testing
