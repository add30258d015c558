#include "pack/contest/lineup.h"

#include <gmock/gmock.h>

namespace orbpack::testing {
namespace {

using ::testing::Contains;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::Not;

/// After a heat of the four kinds, which random balls have lost by far.
Lineup after_crystals_won(Work overhead) {
  Lineup lineup;
  lineup.set_has_crystal(true);
  lineup.score(std::array{Origin::posed, Origin::record, Origin::scattered, Origin::aligned},
               std::array{1.0, 0.999, 0.97, 0.98}, overhead);
  return lineup;
}

TEST(Lineup, EveryKindIsTriedBeforeARace) {
  Lineup lineup;
  lineup.score(std::array{Origin::posed, Origin::record}, std::array{0.99, 1.0}, 0.01 * second);
  EXPECT_TRUE(lineup.entrants(100 * second).empty());
  EXPECT_THAT(lineup.starts(100 * second, 1000, 2, 2),
              ElementsAre(Origin::record, Origin::scattered, Origin::aligned, Origin::posed));
}

TEST(Lineup, ARaceHasOnlyTheKindsThatCameClose) {
  const std::vector<Origin> entrants = after_crystals_won(0.01 * second).entrants(5 * second);
  EXPECT_EQ(entrants.size(), 12);
  EXPECT_THAT(entrants, Contains(Origin::layered));
  EXPECT_THAT(entrants, Contains(Origin::record));
  EXPECT_THAT(entrants, Not(Contains(Origin::scattered)));
}

TEST(Lineup, DearStartsAreAllPoses) {
  Lineup lineup = after_crystals_won(second);
  EXPECT_TRUE(lineup.entrants(7 * second).empty());
  EXPECT_THAT(lineup.starts(15 * second, 10'000, 2, 2), Each(::testing::Truly(needs_a_cut)));
}

}  // namespace
}  // namespace orbpack::testing
