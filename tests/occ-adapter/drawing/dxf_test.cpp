#include "drawing/dxf/dxf.h"

#include <sstream>

#include "drawn.h"
#include "orbpack/regions.h"
#include "support/refusal.h"

namespace orbpack::testing::drawn {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

/// The tests write a file's lines as words.
std::string dxf_file(const std::string& entities, const std::string& blocks = "",
                     const std::string& tables = "",
                     const std::string& header = "9 $INSUNITS 70 4") {
  std::istringstream words(
      fmt::format("0 SECTION 2 HEADER {} 0 ENDSEC 0 SECTION 2 TABLES {} 0 ENDSEC 0 SECTION 2 "
                  "BLOCKS {} 0 ENDSEC "
                  "0 SECTION 2 ENTITIES {} 0 ENDSEC 0 EOF",
                  header, tables, blocks, entities));
  std::string text;
  for (std::string word; words >> word;) text += word + "\r\n";
  return text;
}

std::string box(double x, double y, double width, double height, const std::string& more = "") {
  return fmt::format(
      " 0 LWPOLYLINE {4} 70 1 10 {0} 20 {1} 10 {2} 20 {1} 10 {2} 20 {3} 10 {0} 20 {3} ", x, y,
      x + width, y + height, more);
}

std::string circle(double x, double y, double radius, const std::string& more = "") {
  return fmt::format(" 0 CIRCLE {} 10 {} 20 {} 40 {} ", more, x, y, radius);
}

std::string line(double x, double y, double to_x, double to_y, const std::string& more = "") {
  return fmt::format(" 0 LINE {} 10 {} 20 {} 11 {} 21 {} ", more, x, y, to_x, to_y);
}

std::string block(const std::string& name, const std::string& entities) {
  return fmt::format(" 0 BLOCK 2 {} {} 0 ENDBLK ", name, entities);
}

class ReadDxf : public InFolder {
 protected:
  template <class... Sections>
  FlatParts read(const Sections&... sections) const {
    return read_drawing(put("a.DXF", dxf_file(sections...)));
  }
};

TEST_F(ReadDxf, KeepsArcsExact) {
  const FlatParts found =
      read("0 LWPOLYLINE 70 1 10 0 20 0 10 40 20 0 42 1 10 40 20 20 10 0 20 20" + circle(9, 9, 3) +
           "0 ARC 10 30 20 10 40 4 50 270 51 90" + line(30, 6, 30, 14) +
           "0 POLYLINE 70 1 0 VERTEX 10 15 20 5 42 -1 0 VERTEX 10 15 20 9 0 SEQEND");
  EXPECT_THAT(found.parts, ElementsAre(is_part(800 + (50 - 9 - 8 - 2) * pi, 3, 1e-9)));
  EXPECT_THAT(found.notices, IsEmpty());
}

TEST_F(ReadDxf, MirrorsWhatHasItsNormalDown) {
  const FlatParts found =
      read("0 ARC 10 10 20 0 40 5 50 270 51 90 230 -1" + line(-10, -5, -10, 5, "230 -1"));
  expect_box(found.parts.at(0), {-15, -5}, {-10, 5});
}

TEST_F(ReadDxf, FindsTheCircleAndTheLineInSplines) {
  const FlatParts found = read(
      "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2 10 50 20 0 41 1 10 50 20 50 41 "
      ".7071067811865476 10 0 20 50 41 1 10 -50 20 50 41 .7071067811865476 10 -50 20 0 41 1 "
      "0 SPLINE 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 10 -50 20 0 10 -9 20 0 10 0 20 0 10 "
      "50 20 0");
  ASSERT_THAT(found.parts, ElementsAre(is_part(1250 * pi)));
  EXPECT_EQ(found.parts[0].profile.region[0].size(), 2);
}

TEST_F(ReadDxf, DrawsASplineThroughItsFitPoints) {
  std::string spline = "0 SPLINE 70 1 71 3";
  for (int k = 0; k < 24; ++k) {
    spline += fmt::format(" 11 {} 21 {}", 20 * std::cos(k * pi / 12), 20 * std::sin(k * pi / 12));
  }
  const FlatParts found = read(spline);
  ASSERT_THAT(found.parts, ElementsAre(is_part(400 * pi, 0, 0.1)));
  EXPECT_TRUE(as_circle(found.parts[0].profile.region[0]));
}

TEST_F(ReadDxf, FitsAnEllipse) {
  const FlatParts found = read("0 ELLIPSE 10 5 20 0 11 0 21 40 40 0.25 41 0 42 6.2832");
  ASSERT_THAT(found.parts, ElementsAre(is_part(400 * pi, 0, 1)));
  expect_box(found.parts[0], {-5, -40}, {15, 40}, 0.015);
}

TEST_F(ReadDxf, PlacesNestedBlocksInArrays) {
  const std::string blocks =
      block("HOLE 10 1 20 1", circle(1, 1, 1)) +
      block("Shelf", box(0, 0, 20, 10) + "0 INSERT 2 hole 10 5 20 5 41 2 42 2");
  const FlatParts found = read("0 INSERT 2 Shelf 10 100 20 0 41 -1 50 90 70 2 44 30", blocks);
  ASSERT_THAT(found.parts, ElementsAre(is_part(200 - 4 * pi, 1), is_part(200 - 4 * pi, 1)));
  expect_box(found.parts[1], {90, 10}, {100, 30});
  EXPECT_FALSE(contains(found.parts[0].profile.region, {95, -5}));
  EXPECT_EQ(found.parts[1].name, "Shelf");
  EXPECT_EQ(found.parts[1].number, 2);
}

TEST_F(ReadDxf, KeepsOverlappingBlocksApart) {
  const std::string blocks = block("A", box(0, 0, 50, 50) + circle(45, 45, 2)) +
                             block("B", box(40, 40, 30, 30) + circle(60, 60, 3));
  const FlatParts found = read("0 INSERT 2 A 0 INSERT 2 B", blocks);
  EXPECT_THAT(found.parts, ElementsAre(is_part(2500 - 4 * pi, 1), is_part(900 - 9 * pi, 1)));
  EXPECT_THAT(found.notices, says("lying across others"));
}

TEST_F(ReadDxf, GivesLayerZeroThatOfTheInsert) {
  const FlatParts found =
      read(box(0, 0, 50, 50) + "0 INSERT 8 ENGRAVE 2 Star", block("Star", box(9, 9, 5, 5, "8 0")));
  ASSERT_THAT(found.parts, ElementsAre(is_part(2500)));
  EXPECT_EQ(found.parts[0].profile.marks.at(0).layer, "ENGRAVE");
}

TEST_F(ReadDxf, TakesAHatchWhereNothingElseDrawsItsShape) {
  const std::string hatch =
      "0 HATCH 10 0 20 0 91 2 92 1 93 2 72 1 10 -10 20 0 11 10 21 0 72 2 10 0 20 0 40 10 50 180 51 "
      "360 "
      "73 0 97 0 92 2 72 0 73 1 93 3 10 0 20 2 10 2 20 2 10 0 20 4 97 0 75 1 98 1 10 99 20 99";
  const FlatParts alone = read(hatch);
  ASSERT_THAT(alone.parts, ElementsAre(is_part(50 * pi - 2, 1)));
  expect_box(alone.parts[0], {-10, 0}, {10, 10});
  const FlatParts filled =
      read(circle(0, 0, 9) + "0 HATCH 92 1 93 1 72 2 10 0 20 0 40 9 50 0 51 360");
  EXPECT_THAT(filled.parts, ElementsAre(is_part(81 * pi)));
  EXPECT_THAT(filled.notices, IsEmpty());
}

TEST_F(ReadDxf, PassesOverWhatIsNoCut) {
  const std::string tables = "0 LAYER 2 ICE 70 1 0 LAYER 2 DARK 62 -3 0 LAYER 2 AX 6 CENTER2";
  const FlatParts found =
      read(box(0, 0, 90, 50) + circle(10, 9, 2, "8 ice") + circle(20, 9, 2, "8 DARK") +
               circle(30, 9, 2, "8 Defpoints") + circle(40, 9, 2, "67 1") +
               circle(50, 9, 2, "6 HIDDEN") + line(-5, 25, 95, 25, "8 AX") +
               line(70, 0, 70, 50, "8 AX") + "0 DIMENSION 0 TEXT 10 5 20 5",
           "", tables);
  ASSERT_THAT(found.parts, ElementsAre(is_part(4500)));
  EXPECT_EQ(found.parts[0].profile.marks.size(), 1);  // The bend line.
  for (const char* words : {"2 elements that the drawing hides", "'Defpoints'", "1 hidden line",
                            "1 center line", "1 dimension", "1 text inside parts"}) {
    EXPECT_THAT(found.notices, says(words));
  }
}

TEST_F(ReadDxf, PassesOverATitleFrame) {
  const FlatParts found =
      read(box(0, 0, 297, 210) + box(20, 10, 267, 190) + line(187, 10, 187, 40) +
           line(187, 40, 287, 40) + line(187, 25, 287, 25) + circle(270, 17, 4) +
           "0 TEXT 10 190 20 15 0 MTEXT 10 190 20 30" + box(50, 80, 100, 60));
  EXPECT_THAT(found.parts, ElementsAre(is_part(6000)));
  EXPECT_THAT(found.notices, says("title block"));
}

TEST_F(ReadDxf, TakesDepthsFromTheLayersOfARouter) {
  const FlatParts found =
      read(box(-9, -9, 600, 400, "8 BOARD") + box(0, 0, 90, 50, "8 TOP-CUT-OUTSIDE_18.000MM") +
           circle(9, 9, 3, "8 TOP-HOLE-6.000MM-DIAM_18.000MM") +
           circle(29, 9, 3, "8 TOP-HOLE-6.000MM-DIAM_8.000MM") +
           box(50, -5, 10, 60, "8 REV-POCKET-INSIDE_4.500MM"));
  ASSERT_THAT(found.parts, ElementsAre(is_part(4500 - 9 * pi, 1)));
  const std::vector<Pocket>& pockets = found.parts[0].profile.pockets;
  ASSERT_EQ(pockets.size(), 2);
  EXPECT_EQ(pockets[0].depth, 8);
  EXPECT_EQ(pockets[1].depth, 4.5);
  EXPECT_EQ(pockets[1].side, Pocket::Side::bottom);
  EXPECT_NEAR(area_of(pockets[1].region), 500, 1e-6);
}

TEST_F(ReadDxf, LaysAStandingDrawingFlat) {
  const FlatParts front = read(box(0, 0, 30, 10, "38 7 210 0 220 -1 230 0"));
  expect_box(front.parts.at(0), {0, 0}, {30, 10});
  EXPECT_THAT(front.notices, says("xy plane"));
  const FlatParts side =
      read("0 POLYLINE 70 9 0 VERTEX 10 4 0 VERTEX 10 4 20 30 0 VERTEX 10 4 30 10");
  expect_box(side.parts.at(0), {0, 0}, {30, 10});
}

TEST_F(ReadDxf, TakesItsUnitFromTheHeaderOrTheUser) {
  const std::string inches = put("in.dxf", dxf_file(box(0, 0, 200, 1), "", "", "9 $INSUNITS 70 1"));
  expect_box(read_drawing(inches).parts.at(0), {0, 0}, {5080, 25.4});
  EXPECT_THAT(read_drawing(inches).notices, says("declares inches, which makes it 5080 mm long"));
  expect_box(read_drawing(inches, 1).parts.at(0), {0, 0}, {200, 1});
  EXPECT_THAT(read_drawing(inches, 1).notices, says("taken as 1 mm"));
  EXPECT_THAT(read(box(0, 0, 2, 1), "", "", "").notices, says("millimetres are assumed"));
}

TEST_F(ReadDxf, DecodesNames) {
  const std::string name = "\xC1\xEE\xEA\\U+00E9";
  const FlatParts found = read("0 INSERT 2 " + name, block(name, box(0, 0, 5, 5)), "",
                               "9 $ACADVER 1 AC1015 9 $DWGCODEPAGE 3 ANSI_1251");
  EXPECT_EQ(found.parts.at(0).name, "Бокé");
}

TEST_F(ReadDxf, ReadsBinaryFilesWithShortAndLongCodes) {
  for (const std::size_t code_bytes : {1, 2}) {
    std::string bytes("AutoCAD Binary DXF\r\n\x1A\0", 22);
    const auto add = [&](std::int16_t code, const auto& value) {
      bytes.append(reinterpret_cast<const char*>(&code), code_bytes);
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    };
    add(0, "SECTION");
    add(2, "ENTITIES");
    add(0, "CIRCLE");
    add(62, std::int16_t{1});
    add(40, 7.0);
    add(0, "ENDSEC");
    add(0, "EOF");
    EXPECT_THAT(read_drawing(put("b.dxf", bytes)).parts, ElementsAre(is_part(49 * pi)));
    EXPECT_REFUSED(read_drawing(put("b.dxf", bytes.substr(0, bytes.size() - 16))), "cut off");
  }
}

TEST_F(ReadDxf, NamesWhatIsWrong) {
  EXPECT_REFUSED(read_drawing(put("a.dxf", "AC1027")), "a.dxf: it is a DWG file");
  EXPECT_REFUSED(read_drawing(put("a.dxf", "%PDF-1.4\n")), "line 1 has '%PDF-1.4'");
  EXPECT_REFUSED(read_drawing(put("a.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n")), "cut off");
  EXPECT_REFUSED(read("0 CIRCLE 40 nan"), "'nan' in place of a finite number");
  EXPECT_REFUSED(read(circle(0, 0, 1e20)), "beyond the limit");
  EXPECT_REFUSED(read("0 3DSOLID"), "3D solids");
  EXPECT_REFUSED(read("0 LINE 11 9 31 9 0 LINE 21 9 31 9 0 LINE 11 9 21 9"), "3D model");
  EXPECT_REFUSED(read("0 TEXT"), "convert the text");
}

TEST_F(ReadDxf, LimitsWhatBlocksExpandTo) {
  EXPECT_REFUSED(read("0 INSERT 2 A", block("A", "0 INSERT 2 A")), "'A' holds itself");
  EXPECT_REFUSED(read("0 INSERT 2 A 70 30000 71 30000", block("A", "")), "limit of 5000000");
  std::string blocks = block("B40", "");
  for (int k = 0; k < 40; ++k) {
    blocks += block(fmt::format("B{}", k), fmt::format("0 INSERT 2 B{0} 0 INSERT 2 B{0}", k + 1));
  }
  EXPECT_REFUSED(drawing::parse_dxf(dxf_file("0 INSERT 2 B0", blocks), {}, 1000), "limit of 1000");
}

}  // namespace
}  // namespace orbpack::testing::drawn
