#include "orbpack/settings.h"

#include "plugin/job/requests.h"
#include "support/refusal.h"

namespace orbpack::job {
namespace {

using testing::request_for;

TEST(Settings, FillTheRequest) {
  const Request request =
      request_for("", {{"count", "30"},      {"diameter", "1in"},      {"gap", "1"},
                       {"margin", "2"},      {"solid", "3"},           {"unit", "cm"},
                       {"effort", "Best"},   {"time", "1min"},         {"seed", "7"},
                       {"threads", "2"},     {"start", "a.json"},      {"method", "lattice"},
                       {"stacking", "ABCB"}, {"step-factor", "0.5"},   {"sweeps", "9"},
                       {"output", "a.csv"},  {"output", "b.step"},     {"halves", ""},
                       {"step-unit", "in"},  {"step-schema", "ap203"}, {"scale", "4"}});
  const Options& search = request.search;
  EXPECT_EQ(search.count, 30);
  EXPECT_EQ(search.radius, 12.7);
  EXPECT_EQ(request.gap, 1);
  EXPECT_EQ(request.margin, 2);
  EXPECT_EQ(request.solid, 3);
  EXPECT_EQ(request.unit, 10);
  EXPECT_EQ(request.scale, 4);
  EXPECT_EQ(search.effort, Effort::best);
  EXPECT_EQ(search.time_limit, 60);
  EXPECT_EQ(search.seed, 7U);
  EXPECT_EQ(search.threads, 2);
  EXPECT_EQ(request.packing.value_or(PackingSource{}).name, "a.json");
  EXPECT_EQ(search.method, Method::lattice);
  EXPECT_EQ(search.stacking, "ABCB");
  EXPECT_EQ(search.step_factor, 0.5);
  EXPECT_EQ(search.sweeps, 9);
  EXPECT_THAT(request.output.files, ::testing::ElementsAre("a.csv", "b.step"));
  EXPECT_TRUE(request.output.halves);
  EXPECT_EQ(request.output.step.unit, StepUnit::in);
  EXPECT_EQ(request.output.step.schema, StepSchema::ap203);
}

TEST(Settings, NameThemselvesWhenTheyRefuse) {
  EXPECT_REFUSED(request_for("", {{"gap", "-1"}}), "--gap '-1' is negative");
  EXPECT_REFUSED(request_for("", {{"effort", "max"}}), "--effort 'max' is not one of fast|normal");
  EXPECT_REFUSED(request_for("", {{"radius", "1"}, {"part", "a.step"}}), "--part is a second size");
}

}  // namespace
}  // namespace orbpack::job
