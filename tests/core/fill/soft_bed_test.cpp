#include "fill/soft_bed.h"

#include <gmock/gmock.h>

#include "orbpack/shapes.h"

namespace orbpack {
namespace {

// A bed that is cut short is made valid by leaving these out.
TEST(SoftBeds, ABallThatBarelyProtrudesIsInvalidBesideWorseOnes) {
  const auto box = make_box({10, 10, 10});
  const FillOptions options{.sizes = one_size(2)};
  const BedSpace space(*box, {});
  const StopFlag never = false;
  const Problem problem(*box, {}, never);
  Budget budget(Budget::Unit::work, second, never);
  Best<Packing> best;
  Filling filling{options, space, problem, budget, best};
  const double inflation = filling.tuning.inflation;

  Balls balls{{{0, 0, 0}, 1}, {{1, 0, 0}, 1}, {{0, 4 + inflation / 2, 0}, 1}, {{0, 0, 3}, 1}};
  SoftBed soft(filling, inflation);
  soft.load(balls);
  EXPECT_THAT(soft.misfits(), ::testing::ElementsAre(0, 1));
  EXPECT_THAT(soft.invalid(), ::testing::ElementsAre(0, 1, 2));
}

}  // namespace
}  // namespace orbpack
