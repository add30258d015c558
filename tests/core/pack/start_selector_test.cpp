#include "pack/portfolio/start_selector.h"

#include <gmock/gmock.h>

namespace orbpack::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::Not;

const PackTuning normal_tuning(TuningValues{});

/// After a round of the four kinds, which random balls have lost by far.
StartSelector after_crystals_won(Work overhead) {
  StartSelector selector(normal_tuning);
  selector.has_crystal = true;
  selector.overhead = overhead;
  selector.rate(std::array{Start::best_cut, Start::record, Start::random, Start::aligned},
                std::array{1.0, 0.999, 0.97, 0.98});
  return selector;
}

TEST(StartSelector, EveryKindIsTriedBeforeARace) {
  StartSelector selector(normal_tuning);
  selector.overhead = 0.01 * second;
  EXPECT_TRUE(selector.none_tried());
  selector.rate(std::array{Start::best_cut, Start::record}, std::array{0.99, 1.0});
  EXPECT_FALSE(selector.none_tried());
  EXPECT_TRUE(selector.for_race(100 * second).empty());
  EXPECT_THAT(selector.best_few(100 * second, 1000, 2, 2),
              ElementsAre(Start::record, Start::random, Start::aligned, Start::best_cut));
}

TEST(StartSelector, ARaceHasOnlyTheKindsThatCameClose) {
  const std::vector<Start> starts = after_crystals_won(0.01 * second).for_race(5 * second);
  EXPECT_EQ(starts.size(), 12);
  EXPECT_THAT(starts, Contains(Start::aligned_cut));
  EXPECT_THAT(starts, Contains(Start::record));
  EXPECT_THAT(starts, Not(Contains(Start::random)));
}

TEST(StartSelector, OnlyDearStartsAreAllCuts) {
  StartSelector selector = after_crystals_won(second);
  EXPECT_TRUE(selector.for_race(7 * second).empty());
  EXPECT_THAT(
      selector.best_few(15 * second, 10'000, 2, 2),
      ElementsAre(Start::best_cut, Start::aligned_cut, Start::aligned_cut, Start::aligned_cut));
  selector.overhead = 0.01 * second;
  EXPECT_THAT(selector.best_few(15 * second, 10'000, 2, 2),
              ElementsAre(Start::best_cut, Start::record));
}

}  // namespace
}  // namespace orbpack::testing
