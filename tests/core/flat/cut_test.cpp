#include "orbpack/cut.h"

#include <numbers>

#include "orbpack/polygon.h"
#include "run/random.h"
#include "support/refusal.h"
#include "support/seed.h"

namespace orbpack::flat {
namespace {

using ::testing::ElementsAre;

Loop box_loop(double x, double y) { return rectangle_loop({Vec2::Zero(), Vec2(x, y)}); }

Sheet sheet(double x, double y, std::optional<std::size_t> count = {}) {
  return {"sheet", {box_loop(x, y)}, std::nullopt, count};
}

CutPart panel(double x, double y, std::optional<std::size_t> quantity = 1,
              std::optional<double> thickness = {}) {
  return {"panel", {{box_loop(x, y)}}, thickness, quantity};
}

CutPart shaped(const Polygon& corners, std::optional<std::size_t> quantity) {
  return {"shaped", {{polygon_loop(corners)}}, std::nullopt, quantity};
}

CutPart ell(std::optional<std::size_t> quantity) {
  return shaped({{0, 0}, {20, 0}, {20, 10}, {10, 10}, {10, 20}, {0, 20}}, quantity);
}

CutOptions briefly() { return {{Effort::fast, std::nullopt, testing::test_seed()}}; }

/// Checked again, in case the result's own certificate is of another plan.
CutResult planned(const CutProblem& problem, const CutOptions& options = briefly()) {
  CutResult result = cut(problem, options);
  EXPECT_TRUE(certify_cut(problem, result.plan).meets_order());
  return result;
}

double last_length(const CutResult& result) { return result.certificate.extents.back().max().x(); }

std::vector<std::size_t> sheet_kinds(const CutResult& result) {
  std::vector<std::size_t> kinds;
  for (const UsedSheet& used : result.plan.sheets) kinds.push_back(used.kind);
  return kinds;
}

TEST(Cut, FillsSheetsToTheirEdgesAndThenStops) {
  const CutResult result =
      planned({{sheet(104, 54)}, {panel(49, 50, 3), panel(24, 49, 2)}, {2, 2}});
  EXPECT_EQ(result.plan.sheets.size(), 2);
  EXPECT_EQ(result.reason, StopReason::nothing_to_gain);
  EXPECT_NEAR(result.certificate.least_gap, 2, 1e-9);
}

TEST(Cut, FindsAPinwheelThatFirstFitMisses) {
  const CutResult result = planned({{sheet(50, 50)}, {panel(30, 20, 8), panel(10, 10, 2)}});
  EXPECT_EQ(result.plan.sheets.size(), 2);
}

TEST(Cut, KeepsRectanglesSquareAndAgainstTheOrigin) {
  const CutResult result =
      planned({{sheet(500, 100)}, {panel(70, 33, 3), panel(41, 27, 4)}, {3, 5}});
  for (const PlacedProfile& placed : result.plan.placements) {
    EXPECT_EQ(placed.pose.linear().cwiseAbs().sum(), 2);
  }
  EXPECT_TRUE(result.certificate.extents[0].min().isApprox(Vec2(5, 5)));
}

TEST(Cut, SquaresAPartThatWasDrawnAskew) {
  CutPart part = panel(80, 30);
  part.profile = moved(Pose2(Eigen::Rotation2Dd(0.4)), part.profile);
  EXPECT_NEAR(last_length(planned({{sheet(200, 80)}, {part}})), 30, 1e-7);
}

TEST(Cut, LaysALongPartAcrossTheSheet) {
  EXPECT_EQ(planned({{sheet(100, 100)}, {panel(130, 5)}}).plan.sheets.size(), 1);
}

TEST(Cut, PutsASmallPartInAHole) {
  CutPart frame = panel(300, 300);
  frame.profile.region.push_back(reversed(rectangle_loop({Vec2(120, 120), Vec2(180, 180)})));
  EXPECT_EQ(planned({{sheet(310, 310)}, {frame, panel(55, 55)}, {2, 5}}).plan.sheets.size(), 1);
}

TEST(Cut, InterlocksManyCopiesExactly) {
  EXPECT_EQ(planned({{sheet(120, 60)}, {ell(std::nullopt)}}).plan.placements.size(), 24);
}

TEST(Cut, StacksDisksInStaggeredRows) {
  const CutPart disk{"disk", {{circle_loop({7, 7}, 5)}}, std::nullopt, std::nullopt};
  const double five_rows = 10 + 4 * 5 * std::sqrt(3.0);
  EXPECT_EQ(planned({{sheet(55, five_rows)}, {disk}}).plan.placements.size(), 25);
}

TEST(Cut, NestsUnlikeShapesMuchCloserThanTheirBoxes) {
  std::vector<CutPart> parts;
  for (const double side : {30, 34, 38, 42})
    parts.push_back(shaped({{0, 0}, {side, 0}, {0, 40}}, 2));
  // They would tile 144 of it, and their boxes 288.
  EXPECT_LT(last_length(planned({{sheet(400, 40.5)}, parts})), 150);
}

TEST(Cut, KeepsEachThicknessOnItsOwnSheets) {
  const CutResult result =
      planned({{sheet(100, 50)},
               {panel(9, 9, 1, 5.9988), panel(20, 9, 2, 6), panel(9, 9, 1, 3), panel(5, 5)}});
  ASSERT_EQ(result.plan.sheets.size(), 2);
  EXPECT_EQ(result.plan.sheets[0].thickness, 3);
  EXPECT_EQ(result.plan.sheets[1].thickness, 6);
  EXPECT_EQ(result.plan.placements.back().sheet, 1);
  EXPECT_EQ(result.plan.placements.back().part, 3);
}

TEST(Cut, UsesRemnantsFirstAndThenTheLeastArea) {
  Sheet remnant{"remnant", ell(1).profile.region, std::nullopt, 1, true};
  const CutResult result = planned({{sheet(40, 20), sheet(20, 10), remnant}, {panel(10, 10, 13)}});
  EXPECT_THAT(sheet_kinds(result), ElementsAre(2, 0, 1));
}

TEST(Cut, KeepsClearOfADefect) {
  Sheet flawed = sheet(30, 30, 1);
  flawed.region.push_back(reversed(circle_loop({15, 15}, 4)));
  CutPart square = panel(10, 10, std::nullopt);
  square.turn = {Turn::Rule::none};
  EXPECT_EQ(planned({{flawed}, {square}}).plan.placements.size(), 8);
}

TEST(Cut, UsesASheetThatLiesAskew) {
  const Pose2 askew(Eigen::Rotation2Dd(0.723));
  const Sheet stock{"angle", moved(askew, ell(1).profile.region), std::nullopt, 1};
  CutPart part = shaped({{0, 0}, {4, 0}, {4, 2}, {2, 2}, {2, 4}, {0, 4}}, 3);
  part.flip = true;
  EXPECT_EQ(planned({{stock}, {part}, {0.2, 0.3}}).plan.sheets.size(), 1);
}

TEST(Cut, FillsWhatTheQuantitiesLeave) {
  const std::vector<CutPart> parts{panel(20, 20, 3), panel(10, 10, std::nullopt)};
  EXPECT_EQ(planned({{sheet(40, 20)}, parts}).plan.placements.size(), 3 + 4);
  EXPECT_EQ(planned({{sheet(40, 20, 3)}, parts}).plan.placements.size(), 3 + 12);
}

TEST(Cut, KeepsTheGrainAlongX) {
  CutPart part = panel(10, 40, 2);
  part.turn = {Turn::Rule::grain};
  EXPECT_NEAR(last_length(planned({{sheet(100, 50)}, {part}})), 40, 1e-7);
}

TEST(Cut, LaysAPartFaceDownOnlyIfItMay) {
  CutPart slanted = shaped({{0, 0}, {20, 0}, {40, 10}, {20, 10}}, 1);
  slanted.turn = {Turn::Rule::z, 180};
  const Sheet mirrored{"remnant",
                       {polygon_loop(Polygon{{0, 11}, {22, 0}, {46, 0}, {24, 11}})},
                       std::nullopt,
                       1,
                       true};
  EXPECT_FAILS(cut({{mirrored}, {slanted}}, briefly()), DoesNotFit, "only 0 of 1");
  slanted.flip = true;
  EXPECT_TRUE(is_mirrored(planned({{mirrored}, {slanted}}).plan.placements[0].pose));
}

TEST(Cut, NamesAllThatFitsNoSheet) {
  CutProblem problem{{sheet(100, 50)}, {panel(200, 10), panel(5, 5), panel(5, 5, 1, 3)}};
  problem.sheets[0].thickness = 18;
  problem.parts[2].name = "thin";
  EXPECT_FAILS(cut(problem), DoesNotFit, "'panel' (200 × 10), 'thin' (3 thick)");
}

TEST(Cut, SaysHowManyFitOnTooFewSheets) {
  EXPECT_FAILS(cut({{sheet(20, 10, 2)}, {panel(10, 10, 5)}}, briefly()), DoesNotFit, "only 4 of 5");
}

TEST(Cut, RefusesWhatIsNoProblem) {
  EXPECT_REFUSED(cut({{}, {panel(1, 1)}}), "no sheet");
  EXPECT_REFUSED(cut({{sheet(9, 9)}, {panel(1, 0)}}), "must have an area");
  EXPECT_REFUSED(cut({{sheet(9, 9)}, {panel(1, 1)}, {-1}}), "gap");
  EXPECT_REFUSED(cut({{sheet(9, 9)}, {panel(1, 1)}, {0, 0, Axis::z}}), "x or y");
  EXPECT_REFUSED(cut({{sheet(900, 900)}, {panel(1, 1, std::nullopt)}}), "over the limit");
  CutOptions options;
  options.search.tuning["flat.sampels"] = 50;
  EXPECT_REFUSED(cut({{sheet(9, 9)}, {panel(1, 1)}}, options), "flat.sampels");
}

CutProblem any_problem(Random& random) {
  const auto any_outline = [&](double size) {
    const int corners = 4 + static_cast<int>(random.below(6));
    Loop loop;
    for (int k = 0; k < corners; ++k) {
      const double angle = 2 * std::numbers::pi * k / corners;
      loop.push_back({size * random.uniform(0.7, 1) * Vec2(std::cos(angle), 0.7 * std::sin(angle)),
                      random.chance(0.3) ? random.uniform(-0.1, 0.2) : 0});
    }
    return loop;
  };
  CutProblem problem{{sheet(random.uniform(60, 120), random.uniform(50, 70))}, {}, {}};
  problem.rules = {random.chance(0.5) ? random.uniform(0, 2) : 0, random.chance(0.5) ? 1.0 : 0};
  if (random.chance(0.5)) problem.sheets.push_back({"remnant", {any_outline(40)}, {}, 1, true});
  const std::vector<Turn> turns{{Turn::Rule::free},
                                {Turn::Rule::none},
                                {Turn::Rule::z, 7},
                                {Turn::Rule::quarter},
                                {Turn::Rule::grain}};
  for (std::size_t k = random.below(3); k < 4; ++k) {
    const double size = random.uniform(4, 20);
    CutPart part{"part",
                 {{any_outline(size)}},
                 {},
                 1 + random.below(4),
                 random.pick(turns),
                 random.chance(0.3)};
    if (random.chance(0.3)) part.profile.region.push_back(reversed(circle_loop({0, 0}, size / 4)));
    part.profile = moved(Pose2(Eigen::Translation2d(random.uniform(-1e4, 1e4), 0)), part.profile);
    problem.parts.push_back(part);
  }
  return problem;
}

class AnyCut : public testing::OneCaseASeed {};

TEST_P(AnyCut, IsValidRepeatsAndGetsNoWorseFromItself) {
  Random random(GetParam());
  const CutProblem problem = any_problem(random);
  CutOptions options{{Effort::fast, std::nullopt, GetParam(), 1}};
  const CutResult first = planned(problem, options);

  options.search.threads = 2;
  const CutResult again = planned(problem, options);
  EXPECT_TRUE(std::ranges::equal(first.plan.placements, again.plan.placements,
                                 [](const PlacedProfile& a, const PlacedProfile& b) {
                                   return a.pose.matrix() == b.pose.matrix();
                                 }));

  options.start = first.plan;
  options.progress = [](const CutProgress&) { return false; };
  const auto used = [](const CutResult& result) {
    return std::pair(std::ranges::count(sheet_kinds(result), 0), last_length(result));
  };
  const auto [sheets, length] = used(first);
  EXPECT_LE(used(planned(problem, options)), std::pair(sheets, length + 1e-6));
}

INSTANTIATE_TEST_SUITE_P(Seeds, AnyCut, ::testing::ValuesIn(testing::OneCaseASeed::seeds(3)));

}  // namespace
}  // namespace orbpack::flat
