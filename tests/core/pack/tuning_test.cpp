// What a benchmark can vary in a search for balls, and what it is told of one.

#include <gmock/gmock.h>

#include "core/helpers/packings.h"
#include "orbpack/errors.h"
#include "orbpack/fill.h"
#include "orbpack/shapes.h"

namespace orbpack::testing {
namespace {

std::vector<std::string> names_that_gained(const Stages& stages) {
  std::vector<std::string> names;
  for (const Stage& stage : stages) {
    if (stage.improved) names.push_back(stage.name);
  }
  return names;
}

TEST(BallTuning, AValueReachesTheSearch) {
  const auto ball = make_sphere(1);
  Options options = for_count(9);
  const Packing normal = pack(*ball, options).packing;
  options.tuning = {{"pack.estimating_pressure", 0.04}};
  EXPECT_EQ(pack(*ball, options).packing.centers, normal.centers);
  options.tuning = {{"pack.estimating_pressure", 0.1}, {"pack.exploring.pressure.low", 0.1}};
  EXPECT_NE(pack(*ball, options).packing.centers, normal.centers);

  FillOptions bed{.sizes = one_size(0.5)};
  const Packing jammed = fill(*ball, bed).packing;
  bed.search.tuning = {{"fill.overfilled_fraction", 0.8}};
  EXPECT_NE(fill(*ball, bed).packing.centers, jammed.centers);
}

TEST(BallTuning, WrongValuesAreRefused) {
  const auto ball = make_sphere(1);
  Options options = for_count(9);
  for (const char* name : {"pack.nothing", "pack.round_growth", "pack.refining_share"}) {
    options.tuning = {{name, 1}};
    EXPECT_THROW(pack(*ball, options), InputError) << name;
  }
  FillOptions bed{.sizes = one_size(0.5)};
  bed.search.tuning = {{"fill.nothing", 1}};
  EXPECT_THROW(fill(*ball, bed), InputError);
}

TEST(BallStages, EachVerbTellsWhatItTried) {
  using ::testing::Contains;
  using ::testing::ElementsAre;
  const auto ball = make_sphere(1);
  Options options = for_count(9);
  const Stages stages = pack(*ball, options).summary.stages;
  EXPECT_THAT(names_that_gained(stages), Contains("first relaxation"));
  EXPECT_THAT(stages, Contains(::testing::Field(&Stage::name, "basin hopping: symmetric")));
  options.method = Method::lattice;
  options.radius = 1;
  EXPECT_THAT(names_that_gained(smallest_stock(*ball, options).summary.stages),
              ElementsAre("lattice"));
  options = {};
  options.sizes = {{0.5, 2}, {0.2, 5}};
  EXPECT_THAT(names_that_gained(pack(*ball, options).summary.stages), ElementsAre("random bed"));
  EXPECT_THAT(names_that_gained(fill(*ball, {.sizes = one_size(0.5), .settle = true}).stages),
              ElementsAre("jamming", "settling"));
}

}  // namespace
}  // namespace orbpack::testing
