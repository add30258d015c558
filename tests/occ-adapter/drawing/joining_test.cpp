#include <algorithm>
#include <random>

#include "drawn.h"
#include "support/refusal.h"
#include "support/seed.h"

namespace orbpack::testing::drawn {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::SizeIs;
using ::testing::UnorderedElementsAre;
using Curves = std::vector<Mark>;

Mark stroke(std::initializer_list<Vec2> points, const std::string& layer = "0") {
  return {polygon_loop(points), false, layer};
}

Mark plate(double x, double y, double width, double height, const std::string& layer = "0") {
  return {rectangle_loop({Vec2(x, y), Vec2(x + width, y + height)}), true, layer};
}

Mark disk(double x, double y, double radius, const std::string& layer = "0") {
  return {circle_loop({x, y}, radius), true, layer};
}

Curves exploded(const Curves& curves) {
  Curves pieces;
  for (const Mark& curve : curves) {
    for (const auto& [from, to, bulge] : segments_of(curve.path, curve.closed)) {
      pieces.push_back({{{from, bulge}, {to}}, false, curve.layer});
    }
  }
  return pieces;
}

FlatParts joined(const Curves& curves) { return parts_of_curves(curves); }

TEST(JoinCurves, FindsThePartsInShuffledPiecesWithDoublesAndGaps) {
  std::mt19937_64 random(test_seed());
  std::uniform_real_distribution<double> shake(-0.03, 0.03);
  Curves whole;
  for (int k = 0; k < 20; ++k) {
    whole.insert(whole.end(), {plate(50 * k, 0, 40, 30), plate(50 * k + 5, 5, 10, 10),
                               disk(50 * k + 30, 20, 4)});
  }
  Curves pieces;
  for (Mark piece : exploded(whole)) {
    for (Vertex& end : piece.path) end.point += Vec2(shake(random), shake(random));
    if (random() % 3 == 0) pieces.push_back(piece);
    pieces.push_back(
        {{{piece.path[1].point, -piece.path[0].bulge}, {piece.path[0].point}}, false, "0"});
  }
  std::ranges::shuffle(pieces, random);
  const FlatParts found = joined(pieces);
  EXPECT_THAT(found.parts, SizeIs(20));
  EXPECT_THAT(found.parts, Each(is_part(1100 - 16 * pi, 2, 7)));
  EXPECT_THAT(found.notices, says("drawn twice"));
  EXPECT_THAT(found.notices, says("gaps of up to 0.2 mm"));
}

TEST(JoinCurves, MendsCornersAndOverlaps) {
  const FlatParts found =
      joined({stroke({{0, 0}, {30, 0}}), stroke({{20, 0}, {50.3, 0}}),
              stroke({{50, -0.3}, {50, 39.9}}), stroke({{49.9, 40}, {0, 40}, {0, 0}})});
  ASSERT_THAT(found.parts, ElementsAre(is_part(2000)));
  EXPECT_THAT(found.parts[0].profile.region[0], SizeIs(4));
  EXPECT_THAT(found.parts[0].profile.marks, IsEmpty());
}

TEST(JoinCurves, ClosesTabsAndSaysWhere) {
  const FlatParts found =
      joined({stroke({{20.5, 0}, {50, 0}, {50, 40}, {0, 40}, {0, 0}, {20, 0}})});
  EXPECT_THAT(found.parts, ElementsAre(is_part(2000)));
  EXPECT_THAT(found.notices, says("closed 1 gap of up to 0.9 mm, at (20"));
}

TEST(JoinCurves, NamesALoopThatStaysOpenAndTakesNoHoleOfItForAPart) {
  Curves curves = {stroke({{3, 0}, {50, 0}, {50, 40}, {0, 40}, {0, 0}}), disk(20, 20, 5)};
  EXPECT_REFUSED(joined(curves), "stays open at (3, 0)");
  curves.push_back(plate(100, 0, 90, 90));
  curves.push_back(stroke({{112, 10}, {130, 10}, {130, 30}, {110, 30}, {110, 10}}));
  const FlatParts found = joined(curves);
  EXPECT_THAT(found.parts, ElementsAre(is_part(8100)));
  EXPECT_THAT(found.notices, says("1 outline that stayed open, at (3, 0)"));
  EXPECT_THAT(found.notices, says("1 loop that stayed open, at (112, 10)"));
}

TEST(JoinCurves, SeparatesPartsThatShareLines) {
  Curves curves =
      exploded({plate(0, 0, 90, 40), stroke({{30, 0}, {30, 40}}), stroke({{30, 10}, {89.9, 10}})});
  curves.push_back(disk(10, 10, 2));
  EXPECT_THAT(joined(curves).parts,
              UnorderedElementsAre(is_part(1200 - 4 * pi, 1), is_part(600), is_part(1800)));
  EXPECT_THAT(joined({plate(0, 0, 30, 40), stroke({{30, 5}, {50, 5}, {50, 15}, {30, 15}})}).parts,
              ElementsAre(is_part(1200), is_part(200)));
  EXPECT_THAT(joined({plate(0, 0, 30, 40), plate(30, 0, 30, 40)}).parts,
              ElementsAre(is_part(1200), is_part(1200)));
}

TEST(JoinCurves, LetsNoMarkDivideAPart) {
  Curves loose = exploded({plate(0, 0, 90, 40)});
  loose.push_back(stroke({{30, 0}, {30, 40}}, "7"));
  for (const Curves& curves : {loose, {plate(0, 0, 90, 40), stroke({{30, -9}, {30, 49}})}}) {
    const FlatParts found = joined(curves);
    ASSERT_THAT(found.parts, ElementsAre(is_part(3600)));
    ASSERT_THAT(found.parts[0].profile.marks, SizeIs(1));
    EXPECT_NEAR(bounds_of(found.parts[0].profile.marks[0].path).sizes().y(), 40, 1e-9);
    EXPECT_THAT(found.notices, says("took as marks"));
  }
}

TEST(JoinCurves, DropsTheLoopsAtCorners) {
  Mark hole = stroke({{10, 10}, {20.1, 10}, {20, 9.9}, {20, 20}, {10, 20}});
  Mark outline = stroke({{0, 0}, {60, 0}, {60, 30}, {29.9, 30}, {30, 29.9}, {30, 60}, {0, 60}});
  hole.closed = outline.closed = true;
  for (const Curves& curves : {Curves{outline, hole}, exploded({outline, hole})}) {
    EXPECT_THAT(joined(curves).parts, ElementsAre(is_part(2600, 1)));
  }
}

TEST(JoinCurves, MergesHolesThatOverlap) {
  const FlatParts found =
      joined({plate(0, 0, 90, 40), plate(10, 10, 20, 10), disk(30, 15, 5), plate(60, 35, 10, 10)});
  EXPECT_THAT(found.parts, ElementsAre(is_part(3600 - 200 - 12.5 * pi - 50, 1)));
  EXPECT_THAT(found.notices, says("merged holes"));
}

TEST(JoinCurves, CutsTheInnerCircleOfACountersink) {
  const FlatParts found = joined({plate(0, 0, 90, 40), disk(9, 9, 4), disk(9, 9, 2)});
  EXPECT_THAT(found.parts, ElementsAre(is_part(3600 - 4 * pi, 1)));
  EXPECT_THAT(found.notices, says("1 countersunk hole"));
}

TEST(JoinCurves, TellsHolesFromMarksByTheirLayers) {
  const auto is_hole = [](const std::string& layer) {
    return joined({plate(0, 0, 90, 40), plate(9, 9, 5, 5, layer)})
        .parts.at(0)
        .profile.marks.empty();
  };
  for (const char* layer : {"INTERIOR_PROFILES", "INNER", "innerCuts", "Holes", "Layer 2"}) {
    EXPECT_TRUE(is_hole(layer)) << layer;
  }
  for (const char* layer : {"Engraving", "BEND_EXTENT", "MARK-CUT", "Flowers"}) {
    EXPECT_FALSE(is_hole(layer)) << layer;
  }
}

TEST(JoinCurves, PassesOverTheSheetAroundParts) {
  Curves curves = {plate(0, 0, 500, 333)};
  for (const double x : {10, 110}) {
    curves.insert(curves.end(), {plate(x, 10, 90, 40), disk(x + 9, 20, 2), disk(x + 50, 20, 2)});
  }
  const FlatParts found = joined(curves);
  EXPECT_THAT(found.parts, ElementsAre(is_part(3600 - 8 * pi, 2), is_part(3600 - 8 * pi, 2)));
  EXPECT_THAT(found.notices, says("500 x 333 mm for a page or a sheet"));
  EXPECT_THAT(joined({plate(0, 0, 500, 333, "Border"), plate(9, 9, 5, 5)}).parts,
              ElementsAre(is_part(25)));
}

TEST(JoinCurves, TakesNoPlateOrFrameForASheet) {
  const double a4 = 297 * 210;
  EXPECT_THAT(joined({plate(0, 0, 297, 210, "frame"), plate(5, 5, 287, 200, "cutouts")}).parts,
              ElementsAre(is_part(a4 - 57400, 1)));
  EXPECT_THAT(joined({plate(0, 0, 297, 210, "frame"), plate(5, 5, 287, 200, "frame")}).parts,
              ElementsAre(is_part(a4 - 57400, 1)));
  EXPECT_THAT(joined({plate(0, 0, 297, 210), plate(9, 9, 90, 90), plate(120, 9, 90, 90)}).parts,
              ElementsAre(is_part(a4 - 16200, 2)));
  EXPECT_THAT(joined({plate(0, 0, 297, 210), plate(20, 20, 250, 170), plate(30, 30, 50, 50),
                      disk(50, 50, 3), plate(100, 30, 20, 20)})
                  .parts,
              ElementsAre(is_part(a4 - 42500, 1), is_part(2500 - 9 * pi, 1), is_part(400)));
}

TEST(JoinCurves, TakesADrilledCutOutForAPartToo) {
  EXPECT_THAT(joined({disk(0, 0, 90), plate(0, 0, 40, 40), disk(9, 9, 2), disk(29, 9, 2)}).parts,
              ElementsAre(is_part(8100 * pi - 1600, 1), is_part(1600 - 8 * pi, 2)));
}

TEST(JoinCurves, ReadsOurOwnLayersSilently) {
  const FlatParts found =
      joined({plate(0, 0, 500, 300, "SHEET"), plate(0, 0, 90, 40, "OUTER"),
              plate(90, 0, 50, 40, "OUTER"), disk(20, 20, 6, "INNER"), disk(20, 20, 6, "OUTER"),
              disk(20, 20, 2, "INNER"), plate(80, 0, 10, 40, "POCKET-2.5"),
              plate(90, 0, 50, 40, "POCKET-6-BOTTOM"), plate(100, 9, 5, 5, "POCKET-6-BOTTOM"),
              plate(40, 9, 5, 5, "MARK-Logo"), disk(60, 9, 2, "LABEL")});
  ASSERT_THAT(found.parts,
              ElementsAre(is_part(3600 - 36 * pi, 1), is_part(2000), is_part(32 * pi, 1)));
  EXPECT_THAT(found.notices, IsEmpty());
  const Profile& first = found.parts[0].profile;
  ASSERT_THAT(first.pockets, SizeIs(1));
  EXPECT_EQ(first.pockets[0].depth, 2.5);
  ASSERT_THAT(first.marks, SizeIs(1));
  EXPECT_EQ(first.marks[0].layer, "Logo");
  const Pocket& below = found.parts[1].profile.pockets.at(0);
  EXPECT_EQ(below.side, Pocket::Side::bottom);
  EXPECT_NEAR(area_of(below.region), 1975, 1e-9);

  const FlatParts remnant = joined({plate(0, 0, 600, 400, "SHEET"), disk(20, 20, 6, "SHEET")});
  EXPECT_THAT(remnant.parts, ElementsAre(is_part(240000 - 36 * pi, 1)));
  EXPECT_THAT(remnant.notices, IsEmpty());
}

}  // namespace
}  // namespace orbpack::testing::drawn
