#include <gmock/gmock.h>

#include <Interface_Static.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <algorithm>

#include "models.h"
#include "orbpack/shapes.h"

namespace orbpack::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

/// Reads with OpenCASCADE alone.
TopoDS_Shape read_back(const std::string& text) {
  STEPControl_Reader reader;
  EXPECT_EQ(reader.ReadFile(StepFile(text).path.c_str()), IFSelect_RetDone);
  reader.TransferRoots();
  return reader.OneShape();
}

TEST(WriteStep, NamesAndColorsEachSolidOfOneProduct) {
  const std::string text = step_text(grid_model(2));
  EXPECT_THAT(text, HasSubstr("MANIFOLD_SOLID_BREP('ball-0001'"));
  EXPECT_THAT(text, HasSubstr("MANIFOLD_SOLID_BREP('ball-0008'"));
  EXPECT_THAT(text, HasSubstr("MANIFOLD_SOLID_BREP('cube'"));
  EXPECT_EQ(occurrences(text, "SPHERICAL_SURFACE("), 8);
  EXPECT_EQ(occurrences(text, "STYLED_ITEM("), 9);
  EXPECT_EQ(occurrences(text, "COLOUR_RGB("), 2);
  EXPECT_EQ(occurrences(text, "= PRODUCT("), 1);
  EXPECT_TRUE(is_valid(read_back(text)));
}

TEST(WriteStep, StoresEachSizeOnceWhereSizesRepeat) {
  const std::string text = step_text(mixed_model(2, true));
  EXPECT_EQ(occurrences(text, "SPHERICAL_SURFACE("), 3);
  EXPECT_EQ(occurrences(text, "COLOUR_RGB("), 4);
  EXPECT_THAT(text, HasSubstr("PRODUCT('ball 1.5 mm'"));
  EXPECT_THAT(text, HasSubstr("'ball-0008'"));
  EXPECT_EQ(pieces_of(read_back(text), TopAbs_SOLID).size(), 9);
  EXPECT_EQ(occurrences(step_text(mixed_model(2, false)), "= PRODUCT("), 1);
}

TEST(WriteStep, KeepsTheDigitsOfSmallBallsFarAway) {
  const Packing packing{1 / 30.0, {{1e5 / 3, -1e-120 / 3, 1e-7}, {100, 0, 2e5}}};
  Model model;
  model.packing = packing;
  const Packing back = packing_of(read_back(step_text(model)));
  EXPECT_NEAR(back.radius, packing.radius, 1e-17);
  ASSERT_EQ(back.centers.size(), 2);
  for (const int i : {0, 1}) EXPECT_LT((back.centers[i] - packing.centers[i]).norm(), 1e-11);
}

TEST(WriteStep, ScalesTheNumbersToTheUnit) {
  struct Case {
    StepUnit unit;
    const char* declaration;
    const char* radius;
  };
  for (const auto& [unit, declaration, radius] :
       {Case{StepUnit::mm, "SI_UNIT(.MILLI.,.METRE.)", "127."},
        Case{StepUnit::cm, "SI_UNIT(.CENTI.,.METRE.)", "12.7"},
        Case{StepUnit::m, "SI_UNIT($,.METRE.)", "0.127"},
        Case{StepUnit::in, "CONVERSION_BASED_UNIT('INCH'", "5."}}) {
    Model model;
    model.packing = {127, {{254, 0, 0}}};
    const std::string text = step_text(model, {.unit = unit});
    EXPECT_THAT(text, HasSubstr(declaration));
    EXPECT_THAT(text,
                ContainsRegex(std::string(R"(SPHERICAL_SURFACE\('',#[0-9]+,)") + radius + R"(\))"));
    EXPECT_NEAR(packing_of(read_back(text)).centers.at(0).x(), 254, 1e-10);
  }
}

TEST(WriteStep, DeclaresTheSchema) {
  for (const auto& [schema, name] : {std::pair(StepSchema::ap203, "'CONFIG_CONTROL_DESIGN'"),
                                     {StepSchema::ap214, "'AUTOMOTIVE_DESIGN "},
                                     {StepSchema::ap242, "'AP242_MANAGED_MODEL_BASED"}}) {
    const std::string text = step_text(grid_model(1), {.schema = schema});
    EXPECT_THAT(text.substr(0, text.find("DATA;")), HasSubstr(name));
    EXPECT_NEAR(volume_of(read_back(text)), 27 + ball_volume(1), 1e-7);
  }
}

TEST(WriteStep, GivesHalvesRealEdges) {
  Model model = grid_model(2);
  model.container = Body{"", make_solid(*make_ellipsoid({20, 20, 10}))};
  model.halves = true;
  const std::string text = step_text(model);
  EXPECT_EQ(occurrences(text, "VERTEX_LOOP("), 0);
  EXPECT_EQ(occurrences(text, "ADVANCED_FACE("), 18);
  const TopoDS_Shape shape = read_back(text);
  EXPECT_TRUE(is_valid(shape));
  EXPECT_NEAR(volume_of(shape) / ball_volume(1), 8 + 20 * 20 * 10, 1e-3);
}

void expect_hollow_solid(const Model& model, double full_volume) {
  const auto count = model.packing.centers.size();
  const TopoDS_Shape shape = read_back(step_text(model));
  EXPECT_EQ(pieces_of(shape, TopAbs_SOLID).size(), 1);
  EXPECT_EQ(pieces_of(shape, TopAbs_SHELL).size(), count + 1);
  EXPECT_TRUE(is_valid(shape));
  EXPECT_NEAR(volume_of(shape) / (full_volume - static_cast<double>(count) * ball_volume(1)), 1,
              1e-6);
}

TEST(WriteStep, KeepsFiveHundredCavitiesOneValidSolid) {
  Model model = grid_model(8);
  model.packing.centers.resize(500);
  model.cavities = true;
  expect_hollow_solid(model, 24 * 24 * 24);
}

TEST(WriteStep, KeepsCavitiesInAnyContainer) {
  Model model = grid_model(2);
  model.cavities = true;
  for (const bool halves : {false, true}) {
    model.halves = halves;
    model.container = Body{"", octahedron({3, 3, 3}, 9)};
    expect_hollow_solid(model, 972);
    model.container = Body{"", make_solid(*make_sphere(12))};
    expect_hollow_solid(model, ball_volume(12));
  }
}

TEST(WriteStep, PlacesOnePartAtEachCenter) {
  Model model = grid_model(2);
  model.part = make_part({"die", BRepPrimAPI_MakeBox(gp_Pnt(70, 0, 0), 1, 1, 1).Shape()});
  const std::string text = step_text(model);
  EXPECT_EQ(occurrences(text, "MANIFOLD_SOLID_BREP("), 2);
  EXPECT_EQ(occurrences(text, "NEXT_ASSEMBLY_USAGE_OCCURRENCE("), 9);
  EXPECT_THAT(text, HasSubstr("'die-0008'"));

  const std::vector<Body> bodies = read_bodies(StepFile(text).path);
  ASSERT_EQ(bodies.size(), 9);
  EXPECT_THAT(bodies[7].name, HasSubstr("die"));
  EXPECT_LT((measure(bodies[7]).bounds.center() - model.packing.centers[7]).norm(), 1e-7);
  EXPECT_EQ(bodies[8].name, "cube");
  EXPECT_NEAR(measure(bodies[8]).volume, 216, 1e-7);
}

TEST(WriteStep, KeepsNamesAsText) {
  std::string long_name;
  for (int i = 0; i < 12; ++i) long_name += "Заготовка'1.500'";
  for (const std::string& name :
       {std::string(R"(Bob's "<tank>" & C:\x 1.500);#1=球)"), long_name}) {
    Model model;
    model.container = Body{name, BRepPrimAPI_MakeBox(1, 1, 1).Shape()};
    const std::string text = step_text(model);
    EXPECT_TRUE(std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; }));
    EXPECT_EQ(read_bodies(StepFile(text).path).at(0).name, name);
  }
}

TEST(WriteStep, NeitherHeedsNorChangesTheHostsSettings) {
  STEPControl_Controller::Init();
  Interface_Static::SetCVal("write.step.unit", "FT");
  ::testing::internal::CaptureStdout();
  const std::string text = step_text(grid_model(1), {.schema = StepSchema::ap242});
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
  EXPECT_EQ(occurrences(text, "FOOT"), 0);
  EXPECT_STREQ(Interface_Static::CVal("write.step.unit"), "FT");
  EXPECT_STREQ(Interface_Static::CVal("write.step.schema"), "AP214IS");
  Interface_Static::SetCVal("write.step.unit", "MM");
}

}  // namespace
}  // namespace orbpack::testing
