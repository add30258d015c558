#include "output/report/packing_page.h"

#include <gmock/gmock.h>

#include <sstream>

#include "occ-adapter/output/models.h"
#include "orbpack/xml_text.h"
#include "output/report/balls.h"
#include "output/report/outline.h"
#include "output/report/svg.h"

namespace orbpack::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

const report::View front{Vec3::UnitX(), Vec3::UnitZ()};

std::string page_text(const Model& model, const Body& container) {
  std::ostringstream out;
  write_packing_page(out, {model, container, "Order 7", {{"count", "8"}}});
  return out.str();
}

TEST(Report, DimensionsEachSideInTwoViews) {
  const Body billet{"", BRepPrimAPI_MakeBox(120, 60.5, 7).Shape()};
  const std::string svg = page_text(grid_model(2), billet);
  for (const char* side : {">120<", ">60.5<", ">7<"}) EXPECT_EQ(occurrences(svg, side), 2) << side;
  EXPECT_THAT(svg, HasSubstr("scale 1:2 "));
  EXPECT_THAT(svg, HasSubstr(">Order 7</text>"));
  EXPECT_THAT(svg, HasSubstr(">count</text>"));
}

TEST(Report, DrawsEveryCopyOfAPart) {
  Model model = grid_model(2);
  model.part = make_part({"", octahedron({50, 0, 0}, 1)});
  EXPECT_EQ(occurrences(page_text(model, {"", octahedron({3, 3, 3}, 9)}), "<use "), 4 * 8);
}

TEST(ReportBalls, LeavesOutTheHiddenAndDrawsTheNearestLast) {
  const std::string svg = report::draw_balls({1, {{0, 0, 0}, {0, 5, 0}, {1, 3, 0.5}}}, front);
  EXPECT_EQ(occurrences(svg, "<circle"), 2);
  EXPECT_LT(svg.find(R"(cx="1.00" cy="-0.50" r="1")"), svg.find(R"(cx="0.00")"));
}

TEST(ReportBalls, StaysSmallWhenVeryManyShow) {
  Packing layer{0.5, {}};
  for (int x = 0; x < 500; ++x) {
    for (int z = 0; z < 500; ++z) layer.centers.emplace_back(x, 0, z);
  }
  const std::string svg = report::draw_balls(layer, front);
  EXPECT_THAT(svg, HasSubstr("M0.5,100.5h249"));  // A row of the mass, from side to side.
  EXPECT_LT(svg.size(), 100'000);
}

TEST(ReportOutline, TellsTheContourFromNearAndFarEdges) {
  const Mesh mesh = octahedron(Vec3::Zero(), 2);
  const report::Outline outline = report::Outliner(mesh).outline(front);
  EXPECT_EQ(occurrences(outline.contour, "M"), 1);
  EXPECT_EQ(occurrences(outline.contour, ","), 5);
  EXPECT_THAT(outline.contour, Not(ContainsRegex("0.00,-?0.00")));
  EXPECT_THAT(outline.near_edges, ContainsRegex("0.00,-?0.00"));
  EXPECT_THAT(outline.far_edges, ContainsRegex("0.00,-?0.00"));
}

TEST(ReportText, StaysText) {
  EXPECT_EQ(xml_text("<Бак> & \"x\"\x01\xFF\uFFFF"),
            "&#60;Бак&#62; &#38; &#34;x&#34; \uFFFD\uFFFD");
}

TEST(ReportText, IsCutBetweenLettersWhenTooLong) {
  EXPECT_THAT(report::text({0, 0}, "Заготовка номер один", {.room = 7}), HasSubstr(">Загот…<"));
}

}  // namespace
}  // namespace orbpack::testing
