#include "drawing/svg/svg.h"

#include "drawn.h"
#include "orbpack/regions.h"
#include "support/refusal.h"

namespace orbpack::testing::drawn {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

/// By default a user unit is a millimetre.
std::string svg_file(const std::string& content,
                     const std::string& size = "width='20cm' height='10cm' viewBox='0 0 200 100'") {
  return fmt::format("<svg {} fill='none' stroke='black' stroke-width='.1'>{}</svg>", size,
                     content);
}

class ReadSvg : public InFolder {
 protected:
  template <class... Texts>
  FlatParts read(const Texts&... texts) const {
    return read_drawing(put("a.svg", svg_file(texts...)));
  }

  FlatPart path_part(const std::string& data) const {
    return read("<path d='" + data + "'/>").parts.at(0);
  }
};

TEST_F(ReadSvg, KeepsItsSideWithYUp) {
  const FlatParts found = read("<polygon points='10,10 40,10 10,30'/>");
  expect_box(found.parts.at(0), {10, 70}, {40, 90});
  EXPECT_TRUE(contains(found.parts[0].profile.region, {35, 89}));
  EXPECT_THAT(found.notices, IsEmpty());
}

TEST_F(ReadSvg, ReadsEachPathCommand) {
  EXPECT_THAT(path_part("M0 0H40V20L0 20zm5 5 1e1 0v.5.5h-10Z"), is_part(790, 1));
  EXPECT_THAT(path_part("M0 0h20a10 10 0 0120 0v30H0z"), is_part(1200 + 50 * pi));
  EXPECT_THAT(path_part("M0 0A1 1 0 0 0 20 0z"), is_part(50 * pi));  // The radius is too small.
  EXPECT_THAT(path_part("M10 0A10 10 0 1 0 0 10L0 0z"), is_part(75 * pi));
  EXPECT_THAT(path_part("M0 0A20 10 90 0 0 0 40z"), is_part(100 * pi, 0, 0.5));
  EXPECT_THAT(path_part("M0 0Q15 30 30 0t30 0V40H0z"), is_part(2400, 0, 0.5));
  EXPECT_THAT(path_part("M0 0q15 30 30 0z"), is_part(300, 0, 0.5));
  EXPECT_THAT(path_part("M0 0c0 10 30 10 30 0S60-10 60 0V40H0z"), is_part(2400, 0, 0.5));
}

TEST_F(ReadSvg, FindsTheCircleInBezierCurves) {
  for (const double r : {1.5, 80.0}) {
    const FlatPart disk = path_part(fmt::format(
        "M{0} 0C{0} {1} {1} {0} 0 {0}S-{0} {1}-{0} 0-{1}-{0} 0-{0} {0}-{1} {0} 0", r, 0.5523 * r));
    EXPECT_NEAR(as_circle(disk.profile.region[0]).value_or(Circle{}).radius, r, 5e-4 * r);
  }
}

TEST_F(ReadSvg, ReadsTheBasicShapes) {
  const FlatParts found = read(
      "<rect width='50%' height='5cm' rx='5' transform='scale(1 .5)' display='none'/>"
      "<rect width='50%' height='60' rx='5'/><circle cx='20' cy='20' r='4'/>"
      "<ellipse cx='50' cy='20' rx='8' ry='2'/><polyline points='70 10 80 10 80 20'/>"
      "<line x1='70' y1='10' x2='80' y2='20'/>");
  EXPECT_THAT(found.parts, ElementsAre(is_part(5900 + (25 - 16 - 16) * pi - 50, 3, 0.2)));
}

TEST_F(ReadSvg, AppliesTransformsAndViewports) {
  const auto square_in = [&](const std::string& open, const std::string& close) {
    return read(open + "<rect id='a' width='10' height='10'/>" + close).parts.at(0);
  };
  expect_box(square_in("<g transform='translate(50,20) rotate(90 5 0),scale(2,1)'>", "</g>"),
             {45, 65}, {55, 85});
  expect_box(square_in("<g transform='matrix(1 0 0 1 5 0)skewX(45)'>", "</g>"), {5, 90}, {25, 100});
  expect_box(
      square_in(
          "<svg x='7' width='40' height='20' viewBox='0 0 10 10' preserveAspectRatio='xMaxYMin'>",
          "</svg>"),
      {27, 80}, {47, 100});
  expect_box(
      square_in("<use href='#s' y='10' width='30' height='30'/><symbol id='s' viewBox='0 0 10 10'>",
                "</symbol>"),
      {0, 60}, {30, 90});
  expect_box(square_in("<use xlink:href='#a' x='3' transform='scale(2)'/><defs>", "</defs>"),
             {6, 80}, {26, 100});
}

TEST_F(ReadSvg, DrawsOnlyWhatShows) {
  const FlatParts found = read(
      "<style>/* x */ .off, #gone { display: none } circle.faint { stroke: none }</style>"
      "<rect width='90' height='50'/><g class='a off'><circle cx='9' cy='9' r='2'/></g>"
      "<circle id='gone' cx='19' cy='9' r='2'/><circle class='faint' cx='29' cy='9' r='2'/>"
      "<clipPath><circle cx='39' cy='9' r='2'/></clipPath>"
      "<g visibility='hidden'><circle cx='49' cy='9' r='2'/>"
      "<circle class='faint' style='visibility:visible; stroke:#000' cx='59' cy='9' r='3'/></g>");
  EXPECT_THAT(found.parts, ElementsAre(is_part(4500 - 9 * pi, 1)));
  EXPECT_THAT(found.notices, ElementsAre("passed over 4 elements that the drawing hides"));
}

TEST_F(ReadSvg, SizesPixelsAsTheirProgramDoes) {
  const auto width = [&](const std::string& size, const std::string& comment = "") {
    const FlatParts found = read(comment + "<rect width='720' height='720'/>", size);
    EXPECT_THAT(found.notices, says("to the inch are assumed"));
    return bounds_of(found.parts.at(0).profile.region).sizes().x() / 25.4;
  };
  EXPECT_NEAR(width(""), 7.5, 1e-9);
  EXPECT_NEAR(width("width='50mm' height='50mm' inkscape:version='0.92.4'"), 7.5, 1e-9);
  EXPECT_NEAR(width("width='20' viewBox='0 0 10 10' inkscape:version='0.48'"), 16, 1e-9);
  EXPECT_NEAR(width("viewBox='0 0 9 9'", "<!-- Generator: Adobe Illustrator 24 -->"), 10, 1e-9);
  const FlatParts given = read_drawing(put("a.svg", svg_file("<circle r='2'/>", "")), 3);
  EXPECT_THAT(given.parts, ElementsAre(is_part(36 * pi)));
  EXPECT_THAT(given.notices, IsEmpty());
}

TEST_F(ReadSvg, TellsInnerCutsFromEngravingByColor) {
  const std::string plate =
      "<rect width='90' height='50'/><rect x='5' y='5' width='9' height='9' stroke='#00f'/>";
  const FlatParts two_cuts = read(plate +
                                  "<rect x='25' y='5' width='9' height='9' stroke='rgb(0,255,0)'/>"
                                  "<circle cx='70' cy='9' r='3' stroke='none' fill='black'/>");
  ASSERT_THAT(two_cuts.parts, ElementsAre(is_part(4500 - 81, 1)));
  EXPECT_EQ(two_cuts.parts[0].profile.marks.size(), 2);
  EXPECT_EQ(two_cuts.parts[0].profile.marks.at(0).layer, "green");
  EXPECT_THAT(two_cuts.notices, says("took as holes 1 loop in 'blue'"));

  const FlatParts one_cut = read(plate + "<rect x='25' y='5' width='5' height='5'/>");
  EXPECT_THAT(one_cut.parts, ElementsAre(is_part(4500 - 25, 1)));
  EXPECT_THAT(one_cut.notices, says("not cut, 1 curve in 'blue'"));
}

TEST_F(ReadSvg, TakesNamesAndLayersFromLabels) {
  const FlatParts found = read(
      "<rect width='100%' height='100%' fill='white' stroke='none'/>"
      "<g inkscape:groupmode='layer' inkscape:label='Layer 1'><g id='g7' inkscape:label='Lid "
      "&lt;1&gt;'>"
      "<rect id='rect5' width='90' height='50'/></g><circle id='path9' cx='150' cy='50' "
      "r='20'/></g>"
      "<g id='Engrave'><circle cx='9' cy='9' r='3'/></g>");
  ASSERT_THAT(found.parts, ElementsAre(is_part(4500), is_part(400 * pi)));
  EXPECT_EQ(found.parts[0].name, "Lid <1>");
  EXPECT_EQ(found.parts[1].name, "");
  EXPECT_EQ(found.parts[0].profile.marks.at(0).layer, "Engrave");
}

TEST_F(ReadSvg, OpensNoOtherFileAndExpandsNoEntity) {
  const std::string other = put("other.svg", svg_file("<circle id='c' r='9'/>"));
  const std::string doctype =
      fmt::format("<!DOCTYPE svg [<!ENTITY a SYSTEM '{}'><!ENTITY b '&a;&a;'>]>", other);
  const FlatParts found = read_drawing(put(
      "a.svg", doctype + svg_file(fmt::format("<rect id='&b;' x='50' width='5' height='5'/>&b;<use "
                                              "href='{0}#c'/><image href='{0}'/>",
                                              other))));
  ASSERT_THAT(found.parts, ElementsAre(is_part(25)));
  EXPECT_EQ(found.parts[0].name, "&b;");
  EXPECT_THAT(found.notices, says("1 reference to what is not in the file"));
}

TEST_F(ReadSvg, LimitsWhatUseExpandsTo) {
  EXPECT_REFUSED(read("<g id='a'><use href='#a'/></g>"), "uses itself");
  std::string groups;
  for (int k = 0; k < 40; ++k) {
    groups += fmt::format("<g id='g{0}'><use href='#g{1}'/><use href='#g{1}'/></g>", k, k + 1);
  }
  EXPECT_REFUSED(drawing::parse_svg(svg_file(groups), {}, 1000), "limit of 1000");
}

TEST_F(ReadSvg, NamesWhatIsWrong) {
  EXPECT_REFUSED(read("\n<g>"), "damaged in line 2");
  EXPECT_REFUSED(read_drawing(put("a.svg", "<html/>")), "no SVG file");
  EXPECT_REFUSED(read("<g transform='spin(3)'/>"), "'spin(3)' is no transform");
  EXPECT_THAT(read("<path d='M0 0h9v9z L5'/>").notices, says("1 path with an error"));
}

}  // namespace
}  // namespace orbpack::testing::drawn
