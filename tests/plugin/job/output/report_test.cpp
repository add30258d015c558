#include "orbpack/report.h"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "plugin/job/requests.h"

namespace orbpack::job {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

Outcome measured(const std::string& container, const Packing& packing) {
  Request request = testing::request_for(container, {});
  request.packing = {"", saved(packing)};
  return run_verify(request);
}

TEST(Report, JsonHasTheYieldAndSeventeenDigits) {
  std::ostringstream out;
  write_json(out, measured("box:10,4,4", {1, {{-2, 0.1, 0}, {2, 0.1, 0}}}));
  EXPECT_THAT(out.str(), HasSubstr("[-2, 0.10000000000000001, 0]"));

  const json result = json::parse(out.str());
  EXPECT_EQ(result["format"], 1);
  EXPECT_EQ(result["container"]["kind"], "box");
  EXPECT_EQ(result["container"]["volume"], 160);
  EXPECT_DOUBLE_EQ(result["density"], 2 * ball_volume(1) / 160);
  EXPECT_DOUBLE_EQ(result["yield"]["used"], 2 * ball_volume(1));
  EXPECT_DOUBLE_EQ(result["yield"]["wasted"], 160 - 2 * ball_volume(1));
  EXPECT_DOUBLE_EQ(result["yield"]["least_gap"], 2);
  EXPECT_DOUBLE_EQ(result["yield"]["least_margin"], 0.9);
}

TEST(Report, OneBallHasNoGap) {
  const Outcome outcome = measured("sphere:2", {1, {Vec3::Zero()}});
  EXPECT_TRUE(json::parse(summary_json(outcome))["yield"]["least_gap"].is_null());
  EXPECT_THAT(summary_text(outcome, {}), Not(HasSubstr("gap")));
}

TEST(Report, SaysThatNothingMoreCanBeGained) {
  Outcome outcome = measured("sphere:2", {2, {Vec3::Zero()}});
  outcome.search = {Method::automatic, {.reason = StopReason::nothing_to_gain, .lattice = {}}};
  EXPECT_EQ(json::parse(summary_json(outcome))["stopped_by"], "nothing_to_gain");
  EXPECT_THAT(summary_text(outcome, {}), HasSubstr("nothing more to gain"));
}

TEST(Report, GivesTheSizesAchieved) {
  const Outcome outcome =
      measured("box:12,4,4", mixed_packing({{-4, 0, 0}, {0, 0, 0}, {4, 0, 0}}, {1, 2, 1}));
  const json result = json::parse(summary_json(outcome));
  EXPECT_EQ(result["format"], 2);
  EXPECT_FALSE(result.contains("radius"));
  EXPECT_DOUBLE_EQ(result["yield"]["used"], 10 * ball_volume(1));
  EXPECT_DOUBLE_EQ(result["sizes"]["sauter_mean"], 80 / 24.0);
  EXPECT_EQ(result["sizes"]["classes"][1]["color"], "#4080cc");
  EXPECT_THAT(summary_text(outcome, {}), HasSubstr("2 balls, 20.00% of their volume"));
}

TEST(Report, NamesStayText) {
  Outcome outcome = measured("sphere:2", {1, {Vec3::Zero()}});
  outcome.container.solid_name = "\"шар\" <&>\\\n";
  EXPECT_EQ(json::parse(summary_json(outcome))["container"]["name"], "\"шар\" <&>\\\n");
}

TEST(Report, VerdictNumbersBallsFromOne) {
  const Outcome outcome = measured("sphere:5", {1, {{0, 0, 0}, {4.25, 0, 0}, {0, 1.5, 0}}});
  EXPECT_THAT(verdict_text(outcome), HasSubstr("\n  balls 1 and 3 overlap by 0.5 mm\n"));
  EXPECT_THAT(verdict_text(outcome), HasSubstr("\n  ball 2 protrudes by 0.25 mm\n"));

  const json verdict = json::parse(verdict_json(outcome));
  EXPECT_EQ(verdict["valid"], false);
  EXPECT_EQ(verdict["overlaps"], json::parse(R"([{"balls": [1, 3], "depth": 0.5}])"));
  EXPECT_EQ(verdict["protrusions"], json::parse(R"([{"ball": 2, "depth": 0.25}])"));
  EXPECT_EQ(verdict["largest_radius"], 0.75);
}

}  // namespace
}  // namespace orbpack::job
