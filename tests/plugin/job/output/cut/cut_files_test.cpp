#include "orbpack/cut_files.h"

#include <gmock/gmock.h>

#include <numbers>
#include <random>
#include <sstream>

#include "output/cut/sheets.h"
#include "support/refusal.h"
#include "support/seed.h"

namespace orbpack::job::cut_files_test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr double pi = std::numbers::pi;

Loop box_loop(double left, double bottom, double right, double top) {
  return rectangle_loop({Vec2(left, bottom), Vec2(right, top)});
}

Pose2 lying_at(double x, double y, double angle = 0, bool face_down = false) {
  Pose2 pose = Eigen::Translation2d(x, y) * Eigen::Rotation2Dd(angle);
  if (face_down) pose.linear().col(0) *= -1;
  return pose;
}

CutOutcome outcome_of(CutProblem problem, CutPlan plan) {
  CutOutcome outcome;
  outcome.sources.resize(problem.parts.size());
  outcome.certificate = certify_cut(problem, plan);
  outcome.problem = std::move(problem);
  outcome.plan = std::move(plan);
  return outcome;
}

/// A frame with a washer in its window on a sheet of 3 mm. On one of 6 mm lie another washer, and a
/// tray face up and face down.
CutOutcome two_sheets() {
  const Profile frame{{box_loop(0, 0, 100, 80), reversed(box_loop(20, 20, 80, 60))}};
  const Profile washer{{circle_loop({0, 0}, 15), reversed(circle_loop({0, 0}, 4))}};
  const Profile tray{{{{{0, 0}}, {{60, 0}, 0.5}, {{60, 30}}, {{0, 50}}}},
                     {{{box_loop(5, 5, 25, 15)}, 2.5}},
                     {{{{{30, 2}}, {{30, 28}}}, false, "Bend"}}};
  return outcome_of(
      {.sheets = {{"stock", {box_loop(0, 0, 200, 100)}}},
       .parts = {{"frame", frame, 3}, {"washer", washer, {}, 2}, {"tray", tray, 6, 2, {}, true}},
       .rules = {.margin = 1}},
      {{{0, 3}, {0, 6}},
       {{0, 0, lying_at(1, 1)},
        {1, 0, lying_at(50, 40)},
        {2, 1, lying_at(1, 1)},
        {2, 1, lying_at(150, 1, 0, true)},
        {1, 1, lying_at(20, 80, 1)}}});
}

TEST(CutFigures, AreThoseOfEachSheetAndOfAll) {
  const CutOutcome outcome = two_sheets();
  const CutFigures first = cut_figures(outcome, 0);
  EXPECT_THAT(first.counts, ElementsAre(1, 1, 0));
  EXPECT_NEAR(first.yield(), (8000 - 2400 + pi * (225 - 16)) / 20000, 1e-12);
  EXPECT_NEAR(first.cut_length, 360 + 200 + 2 * pi * 19, 1e-9);
  EXPECT_NEAR(first.length, 102, 1e-9);
  EXPECT_EQ(first.thickness, 3);

  const CutFigures all = cut_figures(outcome);
  EXPECT_THAT(all.counts, ElementsAre(1, 2, 2));
  EXPECT_NEAR(all.length, 151, 1e-9);
  EXPECT_EQ(all.thickness, std::nullopt);
  EXPECT_EQ(figures_by_thickness(outcome).size(), 2);
}

TEST(CutPlot, CutsFromTheInsideOut) {
  std::vector<std::pair<std::string, double>> widths;
  for (const Mark& curve : plot_of(two_sheets(), 0).curves) {
    widths.emplace_back(curve.layer, std::round(bounds_of(curve.path).sizes().x()));
  }
  using ::testing::Pair;
  EXPECT_THAT(widths, ElementsAre(Pair("SHEET", 200), Pair("INNER", 8), Pair("OUTER", 30),
                                  Pair("INNER", 60), Pair("OUTER", 100)));
}

TEST(CutPlot, HasTheSameLayersForEachSheet) {
  std::vector<std::string> names;
  for (const PlotLayer& layer : plot_of(two_sheets(), 0).layers) names.push_back(layer.name);
  EXPECT_THAT(names, ElementsAre("SHEET", "LABEL", "MARK-Bend", "POCKET-2.5", "POCKET-2.5-BOTTOM",
                                 "INNER", "OUTER"));
}

TEST(CutPlot, KeepsLayersApartThatDxfCannotName) {
  Plot plot;
  std::vector<std::string> ids;
  for (const char* name : {"MARK-Гиб", "MARK-Рез", "MARK-a<b>", "MARK-A B ",
                           "MARK-a name that is longer than DXF allows",
                           "MARK-a name that is longer than DXF likes"}) {
    ids.push_back(plot.add_layer(name).id);
  }
  EXPECT_THAT(ids,
              ElementsAre("MARK-_", "MARK-_-2", "MARK-a_b_", "MARK-A_B_-2",
                          "MARK-a_name_that_is_longer_than", "MARK-a_name_that_is_longer_th-2"));
}

TEST(CutPlot, WritesNoCodeIntoAText) {
  std::ostringstream out;
  write_dxf(out, Plot{.labels = {{"5%%c\n^J\\P Б😀", {0, 0}, 1}}});
  EXPECT_THAT(out.str(), HasSubstr("\n5% %c ^ J\\U+005CP \\U+0411\\U+D83D\\U+DE00\n"));
}

TEST(CutModel, TurnsAPartOverAndLaysTheSheetsSideBySide) {
  const CutOutcome outcome = two_sheets();
  const NestModel model = model_of(outcome);
  EXPECT_EQ(model.parts.size(), 4);  // The washer has two thicknesses.
  EXPECT_NEAR(measure(model.parts[1]).volume, 3 * pi * (225 - 16), 1e-3);
  EXPECT_NEAR(measure(model.parts[model.placements[4].part]).volume, 6 * pi * (225 - 16), 1e-3);

  const Pose& face_down = model.placements[3].pose;
  EXPECT_NEAR(face_down.linear().determinant(), 1, 1e-12);
  EXPECT_TRUE((face_down * Vec3(60, 30, 6)).isApprox(Vec3(210 + 90, 31, 0)));
  EXPECT_TRUE((model_of(outcome, 1).placements[1].pose * Vec3(0, 0, 0)).isApprox(Vec3(150, 1, 6)));
}

TEST(CutModel, HasFacesOnlyInCadFormats) {
  CutOutcome outcome =
      outcome_of({{{"stock", {box_loop(0, 0, 9, 9)}}}, {{"tile", {{box_loop(0, 0, 4, 4)}}}}}, {});
  check_limits(ModelFormat::step, outcome);
  EXPECT_REFUSED(check_limits(ModelFormat::glb, outcome), "no thickness");
  outcome.problem.sheets[0].thickness = 3;
  check_limits(ModelFormat::glb, outcome);
}

/// Whether the region holds letters as wide as they are high, at the label's place.
bool holds_label(const Region& region, const Label& label) {
  const Vec2 half = label.height / 2 * Vec2(label.text.size(), 1);
  const Pose2 pose = lying_at(label.center.x(), label.center.y(), label.angle);
  constexpr int steps = 20;
  for (int i = -steps; i <= steps; ++i) {
    for (int j = -steps; j <= steps; ++j) {
      if (!contains(region, pose * Vec2(half.cwiseProduct(Vec2(i, j)) / steps))) return false;
    }
  }
  return true;
}

TEST(CutLabel, LiesInTheMaterialOfAnyPart) {
  std::mt19937_64 random(testing::test_seed());
  std::uniform_real_distribution<double> share(0, 1);
  for (int round = 0; round < 30; ++round) {
    const double wall = 1 + 40 * std::pow(share(random), 3);
    const std::vector<Region> regions = {
        {box_loop(0, 0, 300, 200), reversed(box_loop(wall, wall, 300 - wall, 200 - wall))},
        {circle_loop({0, 0}, 100), reversed(circle_loop({0, 0}, 100 - wall))},
        {{{{0, 0}}, {{200, 0}}, {{200, wall}}, {{wall, wall}}, {{wall, 90}}, {{0, 90}}}}};
    const Region region = moved(lying_at(7, 9, 7 * share(random)), regions[round % regions.size()]);
    const auto label = label_of({"bracket", {region}}, 12, {3, 12});
    ASSERT_TRUE(label.has_value()) << round;
    const Pose2 pose = lying_at(500, 20, 7 * share(random), round % 2 == 0);
    const Label placed = moved_label(pose, label.value_or(Label()));
    EXPECT_TRUE(holds_label(moved(pose, region), placed)) << round;
    EXPECT_GT(placed.height, std::min(12.0, wall / 4) - 1e-9) << round;
    EXPECT_LT(std::abs(placed.angle), pi / 2 + 1e-5) << round;
  }
}

TEST(CutLabel, HasTheNameIfItFitsAndKeepsOffAPocket) {
  const auto label_in = [](const Profile& profile) {
    return label_of({"left side", profile}, 7, {3, 12}).value_or(Label());
  };
  EXPECT_EQ(label_in({{box_loop(0, 0, 20, 20)}}).text, "7");
  const Label label = label_in({{box_loop(0, 0, 300, 100)}, {{{box_loop(0, 10, 300, 70)}, 6}}});
  EXPECT_EQ(label.text, "7 left side");
  EXPECT_TRUE(holds_label({box_loop(0, 70, 300, 100)}, label));
}

}  // namespace
}  // namespace orbpack::job::cut_files_test
