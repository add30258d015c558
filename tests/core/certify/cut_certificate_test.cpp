#include <gtest/gtest.h>

#include "orbpack/certify_cut.h"
#include "orbpack/polygon.h"
#include "support/refusal.h"
#include "support/regions.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

/// A sheet of 100 by 100 about the origin, on which parts are laid one by one.
struct CutLayout {
  CutProblem problem{{{"sheet", {box_loop(-50, -50, 50, 50)}}}, {}};
  CutPlan plan{{{0}}, {}};

  CutLayout& with(const Region& region, const Pose2& pose = Pose2::Identity()) {
    plan.placements.push_back({problem.parts.size(), 0, pose});
    problem.parts.push_back({"part", {region}});
    return *this;
  }
  CutCertificate certificate() const { return certify_cut(problem, plan, 1); }
  bool valid() const { return certificate().valid(); }

  template <class Type>
  Type only() const {
    const std::vector<Violation> violations = certificate().violations;
    EXPECT_EQ(violations.size(), 1);
    return std::get<Type>(violations.at(0));
  }
};

/// By chords and Clipper, which the certifier does not use.
double common_area(const Region& a, const Region& b) {
  double area = 0;
  for (const Polygons& piece : clipped(polygons_of(a, 1e-3, Chords::inside), Boolean::intersect,
                                       polygons_of(b, 1e-3, Chords::inside))) {
    area += area_of(piece);
  }
  return area;
}

/// From each corner of fine polygons to each side. It is within 2e-3.
double chord_distance(const Region& a, const Region& b) {
  double least = HUGE_VAL;
  for (const auto& [one, other] : {std::pair(&a, &b), {&b, &a}}) {
    Region chords;
    for (const Polygon& polygon : polygons_of(*other, 1e-3))
      chords.push_back(polygon_loop(polygon));
    for (const Polygon& polygon : polygons_of(*one, 1e-3)) {
      for (const Vec2& x : polygon) least = std::min(least, boundary_distance(chords, x));
    }
  }
  return least;
}

TEST(CertifyCut, MeasuresBetweenArcsExactly) {
  CutLayout layout;
  layout.with({circle_loop({0, 0}, 20)}, flat_pose({-29, 0}, 17));
  layout.with({circle_loop({0, 0}, 20)}, flat_pose({-29 + 0.96 * 41, 0.28 * 41}, 50, true));
  layout.problem.parts[1].flip = true;
  layout.problem.rules = {1, 1};
  const CutCertificate certificate = layout.certificate();
  EXPECT_TRUE(certificate.meets_order());
  EXPECT_NEAR(certificate.least_gap, 1, 1e-12);
  EXPECT_NEAR(certificate.least_margin, 1, 1e-12);
  EXPECT_TRUE(certificate.extents.at(0).isApprox({Vec2(-49, -20), Vec2(30.36, 31.48)}, 1e-12));
  layout.problem.rules = {1 + 1e-6, 1};
  EXPECT_NEAR(layout.only<PartOverlap>().depth, 1e-6, 1e-12);
  layout.problem.rules = {1, 1 + 1e-6};
  EXPECT_EQ(layout.only<PartProtrusion>().placement, 0);
}

TEST(CertifyCut, TellsTouchingFromCrossing) {
  const Region square = {box_loop(0, 0, 10, 10)};
  for (const Region& other :
       {square, Region{circle_loop({5, 5}, 5)}, Region{{{{0, 5}}, {{9, 4}}, {{9, 6}}}}}) {
    const auto pushed = [&](double by) {
      return CutLayout().with(square).with(other, flat_pose({10 - by, 0}));
    };
    EXPECT_TRUE(pushed(0).valid());
    EXPECT_TRUE(pushed(3e-8).valid());
    EXPECT_NEAR(pushed(2e-7).only<PartOverlap>().depth, 2e-7, 1e-12);
  }
  EXPECT_TRUE(CutLayout().with({box_loop(-50, -50, 50, 50)}).valid());
  EXPECT_TRUE(CutLayout().with({circle_loop({0, 0}, 50)}).valid());
  EXPECT_FALSE(CutLayout().with({circle_loop({0, 0}, 50 + 1e-6)}).valid());
}

TEST(CertifyCut, TellsAHoleFromMaterial) {
  const Region disk = {circle_loop({0, 0}, 5)};
  const Region frame = {box_loop(-30, -30, 30, 30), round_hole({0, 0}, 5)};
  EXPECT_TRUE(CutLayout().with(frame).with(disk, flat_pose({0, 0}, 33)).valid());
  EXPECT_FALSE(CutLayout().with(frame).with(disk, flat_pose({15, 15})).valid());
  EXPECT_FALSE(CutLayout().with(disk, flat_pose({15, 15})).with(frame).valid());
  EXPECT_GT(CutLayout().with(disk).with(disk).only<PartOverlap>().depth, 5);
  EXPECT_GT(CutLayout().with(disk, flat_pose({90, 0})).only<PartProtrusion>().depth, 30);
}

TEST(CertifyCut, KeepsPartsOffDefects) {
  const auto over_defect = [](const Region& part) {
    CutLayout layout;
    layout.problem.sheets[0].region.push_back(round_hole({0, 0}, 5));
    return layout.with(part).valid();
  };
  EXPECT_FALSE(over_defect({box_loop(-9, -9, 9, 9)}));
  EXPECT_FALSE(over_defect({box_loop(-1, -1, 1, 1)}));
  EXPECT_FALSE(over_defect({circle_loop({0, 0}, 5)}));
  EXPECT_TRUE(over_defect({box_loop(-9, -9, 9, 9), round_hole({0, 0}, 5)}));
}

TEST(CertifyCut, AgreesWithPolygonsOnDistances) {
  Random random(test_seed());
  for (int round = 0; round < 60; ++round) {
    SCOPED_TRACE(round);
    const Region a = random_star(random);
    const Region b = random_star(random);
    const Pose2 here = flat_pose({0, 0}, random.uniform(0, 360), random.chance(0.5));
    const Pose2 there = flat_pose({random.uniform(10, 22), 0}, random.uniform(0, 360));
    CutLayout layout = CutLayout().with(a, here).with(b, there);
    layout.problem.rules.gap = 20;
    const double gap = layout.certificate().least_gap;
    if (common_area(moved(here, a), moved(there, b)) > 0) {
      EXPECT_LT(gap, 0);
    } else {
      EXPECT_NEAR(gap, chord_distance(moved(here, a), moved(there, b)), 4e-3);
    }
  }
}

TEST(CertifyCut, AgreesWithPolygonsOnTouching) {
  Random random(test_seed());
  for (int round = 0; round < 600; ++round) {
    SCOPED_TRACE(round);
    const Region a = random_tile(random);
    Region b = moved(flat_pose({random.below(5), 0}, 90 * random.below(2)), random_tile(random));
    if (random.chance(0.1)) b = a;
    b[0] = resplit(b[0], random);
    const Pose2 pose = flat_pose({1, 2}, round % 2 == 0 ? 0 : random.uniform(0, 360));
    EXPECT_EQ(CutLayout().with(a, pose).with(b, pose).valid(), common_area(a, b) < 1e-9);

    CutLayout on_sheet = CutLayout().with(b, pose);
    on_sheet.problem.sheets[0].region = moved(pose, a);
    const double area = common_area(b, b);
    EXPECT_EQ(on_sheet.valid(), common_area(a, b) > area - 0.03);
  }
}

TEST(CertifyCut, ChecksTurns) {
  const auto allows = [](Turn turn, double degrees, bool face_down = false, bool flip = true) {
    CutLayout layout;
    layout.with(moved(flat_pose({0, 0}, 20), Region{box_loop(0, 0, 30, 5)}),
                flat_pose({0, 0}, degrees, face_down));
    Eigen::Matrix3d& stored = layout.plan.placements[0].pose.matrix();
    stored = (1e9 * stored).array().round() / 1e9;
    layout.problem.parts[0].turn = turn;
    layout.problem.parts[0].flip = flip;
    return layout.valid();
  };
  using Rule = Turn::Rule;
  EXPECT_TRUE(allows({}, 12.3));
  EXPECT_FALSE(allows({}, 0, true, false));
  EXPECT_TRUE(allows({Rule::none}, 0, true));
  EXPECT_FALSE(allows({Rule::none}, 180));
  EXPECT_TRUE(allows({Rule::quarter}, 270));
  EXPECT_FALSE(allows({Rule::quarter}, 90.01));
  EXPECT_TRUE(allows({Rule::z, 30}, 210));
  EXPECT_FALSE(allows({Rule::z, 30}, 45));
  EXPECT_TRUE(allows({Rule::grain}, -20));
  EXPECT_TRUE(allows({Rule::grain}, 160));
  EXPECT_FALSE(allows({Rule::grain}, 70));
  EXPECT_TRUE(allows({Rule::grain}, 200, true));
  EXPECT_FALSE(allows({Rule::grain}, -20, true));
}

TEST(CertifyCut, ChecksThicknessesAndCounts) {
  CutLayout layout = CutLayout().with({box_loop(0, 0, 1, 1)}).with({box_loop(2, 0, 3, 1)});
  layout.problem.parts[0].thickness = 6;
  layout.problem.parts[1].thickness = 5;
  EXPECT_EQ(layout.only<WrongThickness>().placement, 1);
  layout.problem.sheets[0].thickness = 4.999;
  EXPECT_EQ(layout.only<WrongThickness>().placement, 0);
  layout.problem.parts[0].thickness.reset();

  layout.problem.parts[1].quantity = 2;
  EXPECT_TRUE(layout.valid());
  EXPECT_EQ(layout.only<WrongCount>().placed, 1);
  layout.problem.parts[1].quantity = 0;
  EXPECT_FALSE(layout.valid());
  layout.problem.parts[1].quantity.reset();

  layout.plan.sheets.push_back({0});
  layout.plan.placements[1] = {1, 1, flat_pose({-2, 0})};
  EXPECT_EQ(layout.certificate().least_gap, HUGE_VAL);
  layout.problem.sheets[0].count = 1;
  EXPECT_EQ(layout.only<TooManySheets>().used, 2);
}

TEST(CertifyCut, RefusesPlacementsThatMeanNothing) {
  CutLayout layout = CutLayout().with({box_loop(0, 0, 1, 1)});
  layout.plan.placements[0] = {1, 0};
  EXPECT_REFUSED(layout.valid(), "placement 1 is of part 2, but there are 1");
  layout.plan.placements[0] = {0, 3};
  EXPECT_REFUSED(layout.valid(), "placement 1 is on sheet 4");
  layout.plan.placements[0] = {0, 0};
  layout.plan.placements[0].pose(0, 0) = 0.999;
  EXPECT_REFUSED(layout.valid(), "scales or shears");
}

TEST(CertifyCut, TakesTheMostPartsSideBySideOrInAHeap) {
  CutLayout layout = CutLayout().with({box_loop(0, 0, 0.5, 1)});
  layout.problem.parts[0].quantity.reset();
  layout.plan.placements.clear();
  for (int x = -100; x < 100; ++x) {
    for (int y = -50; y < 50; ++y)
      layout.plan.placements.push_back({0, 0, flat_pose({x / 2.0, y})});
  }
  EXPECT_TRUE(layout.valid());
  layout.plan.placements.assign(100, {});
  const std::size_t reported = layout.certificate().violations.size();
  EXPECT_GE(reported, 99);
  EXPECT_LE(reported, 1600);
}

}  // namespace
}  // namespace orbpack::testing
