#include "orbpack/remnant.h"

#include <gtest/gtest.h>

#include "orbpack/certify_cut.h"
#include "support/regions.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

/// Checks that it could itself be cut from the sheet, beside each of the parts.
Region checked_remnant(const Region& sheet, const std::vector<Region>& parts, double gap) {
  CutProblem problem{{{"sheet", sheet}}, {}, {gap}};
  CutPlan plan{{{0}}, {}};
  for (const Region& part : parts) {
    plan.placements.push_back({problem.parts.size()});
    problem.parts.push_back({"part", {part}});
  }
  Region remnant = remnant_of(problem, plan, 0);
  if (remnant.empty()) return remnant;
  problem.parts.push_back({"remnant", {remnant}});
  for (const PlacedProfile& placed : plan.placements) {
    for (const Violation& it :
         certify_cut(problem, {{{0}}, {{parts.size()}, placed}}, 1).violations) {
      const auto* protrusion = std::get_if<PartProtrusion>(&it);
      EXPECT_FALSE(std::holds_alternative<PartOverlap>(it));
      EXPECT_TRUE(protrusion == nullptr || protrusion->placement != 0);
    }
  }
  return remnant;
}

Region plain_sheet() { return {box_loop(0, 0, 200, 100)}; }

TEST(Remnant, IsWhatLiesBeyondTheParts) {
  const Region end =
      checked_remnant(plain_sheet(), {{box_loop(3, 3, 70, 50)}, {box_loop(3, 52, 68, 97)}}, 2);
  EXPECT_EQ(segments_of(end).size(), 4);
  EXPECT_TRUE(bounds_of(end).isApprox({Vec2(72, 0), Vec2(200, 100)}));
  const Region corner = checked_remnant(plain_sheet(), {{circle_loop({28, 28}, 25)}}, 2);
  EXPECT_EQ(segments_of(corner).size(), 6);
  EXPECT_NEAR(area_of(corner), 20000 - 55 * 55, 1e-6);
}

TEST(Remnant, IsAllOrNothing) {
  EXPECT_NEAR(area_of(checked_remnant(plain_sheet(), {}, 2)), 20000, 1e-6);
  EXPECT_TRUE(checked_remnant(plain_sheet(), {{box_loop(0, 0, 196, 97)}}, 0).empty());
}

TEST(Remnant, MayBeAStripButHasNoThinArm) {
  EXPECT_NEAR(area_of(checked_remnant(plain_sheet(), {{box_loop(0, 0, 200, 91)}}, 0)), 1800, 1e-6);
  EXPECT_NEAR(area_of(checked_remnant(plain_sheet(), {{box_loop(0, 0, 150, 91)}}, 0)), 5000, 1e-6);
}

TEST(Remnant, MayLieInAHole) {
  const Region frame = {box_loop(1, 1, 199, 99), reversed(box_loop(20, 20, 180, 80))};
  EXPECT_NEAR(area_of(checked_remnant(plain_sheet(), {frame}, 1)), 158 * 58, 1e-6);
}

TEST(Remnant, KeepsArcsAndDefectsButNoRib) {
  // An L with a round corner. A strip of 2 is left along its upright, beside the part.
  const Loop outline = {{{0, 0}},   {{180, 0}, 0.3}, {{200, 20}}, {{200, 50}},
                        {{50, 50}}, {{50, 100}},     {{0, 100}}};
  const Region sheet = {outline, round_hole({120, 25}, 4)};
  const Region remnant = checked_remnant(sheet, {{box_loop(3, 3, 47, 97)}}, 1);
  EXPECT_EQ(remnant.size(), 2);
  EXPECT_LT(bounds_of(remnant).max().y(), 50.1);
  EXPECT_NEAR(area_of(remnant), area_of(sheet) - 4800 - 100, 0.1);
}

TEST(Remnant, HasFewSidesAndKeepsTheGap) {
  Random random(test_seed());
  for (int round = 0; round < 6; ++round) {
    SCOPED_TRACE(round);
    std::vector<Region> parts;
    for (int k = 0; k < 12; ++k) {
      const Vec2 place = point_in(random, {Vec2(12, 12), Vec2(100, 88)});
      parts.push_back(moved(flat_pose(place, random.uniform(0, 360)), random_star(random)));
    }
    const Region remnant = checked_remnant(plain_sheet(), parts, round % 3);
    EXPECT_GT(area_of(remnant), 85 * 100);
    EXPECT_LE(segments_of(remnant).size(), 28);
  }
}

}  // namespace
}  // namespace orbpack::testing
