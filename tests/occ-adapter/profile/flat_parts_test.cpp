#include "orbpack/flat_parts.h"

#include <gtest/gtest.h>

#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <GProp_GProps.hxx>
#include <Geom_BezierCurve.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <gp_Elips.hxx>
#include <map>
#include <numbers>

#include "../solids.h"
#include "occt/topology.h"
#include "orbpack/drawing.h"
#include "orbpack/host_shapes.h"
#include "orbpack/mesh_tools.h"
#include "orbpack/plot.h"
#include "orbpack/regions.h"
#include "orbpack/triangulate.h"
#include "support/flat_solids.h"
#include "support/folder.h"
#include "support/seed.h"
#include "support/shared_data.h"

namespace orbpack::testing::joinery {
namespace {

using std::numbers::pi;
using Shapes = std::vector<TopoDS_Shape>;

TopoDS_Shape panel(const Shapes& tools = {}) {
  const TopoDS_Shape blank = block({0, 0, 0}, {200, 100, 18});
  return tools.empty() ? blank : less(blank, tools);
}

TopoDS_Shape rod(const gp_Pnt& from, const gp_Dir& way, double radius, double length) {
  return BRepPrimAPI_MakeCylinder({from, way}, radius, length);
}

TopoDS_Shape mitre() { return extruded({{0, -1, 0}, {18, -1, 18}, {0, -1, 18}}, {0, 102, 0}); }
TopoDS_Shape cup(const Vec2& at = {40, 30}) { return turned(at, {{17.5, 6}, {17.5, 19}}); }

TopoDS_Shape polygon_prism(int sides, double radius, double height) {
  std::vector<Vec3> corners;
  corners.reserve(sides);
  for (int k = 0; k < sides; ++k) {
    corners.push_back(Eigen::AngleAxisd(2 * pi * k / sides, Vec3::UnitZ()) * Vec3(radius, 0, 0));
  }
  return extruded(corners, {0, 0, height});
}

/// With a fillet on each edge whose center is wanted.
template <class Wanted>
TopoDS_Shape filleted(const TopoDS_Shape& solid, double radius, const Wanted& is_wanted) {
  BRepFilletAPI_MakeFillet fillet(solid);
  for (const auto& edge : parts_of<TopoDS_Edge>(solid, TopAbs_EDGE)) {
    GProp_GProps mass;
    BRepGProp::LinearProperties(edge, mass);
    if (is_wanted(to_vector(mass.CentreOfMass()))) fillet.Add(radius, edge);
  }
  return fillet.Shape();
}

FlatParts found_in(const Shapes& solids) {
  std::vector<Body> bodies;
  for (const TopoDS_Shape& solid : solids) bodies.push_back({"", solid});
  return flat_parts(bodies);
}

FlatPart part_from(const TopoDS_Shape& solid) { return found_in({solid}).parts.at(0); }

std::vector<std::size_t> quantities(const FlatParts& found, Turn turn = {}, bool flip = false) {
  std::vector<std::size_t> all;
  for (const FlatPart& kind : count_equal(found.parts, turn, flip)) all.push_back(kind.quantity);
  return all;
}

/// Each point of the solid lies over its profile, between its sides.
void expect_within(const FlatPart& part, double tolerance) {
  const std::vector<Segment> edges = segments_of(part.profile.region);
  EXPECT_NEAR(part.frame.linear().determinant(), 1, 1e-9);
  for (const Vec3& vertex : triangulate(*part.body).vertices) {
    const Vec3 x = part.frame.inverse() * vertex;
    const auto touches = [&](const Segment& it) { return it.distance(x.head<2>()) <= tolerance; };
    ASSERT_LE(std::abs(x.z() - *part.thickness / 2), *part.thickness / 2 + tolerance);
    ASSERT_TRUE(contains(part.profile.region, x.head<2>()) || std::ranges::any_of(edges, touches))
        << x.transpose();
  }
}

/// The area of the unit disk from 0 to x.
double disk_strip(double x) { return std::asin(x) + x * std::sqrt(1 - x * x); }

struct Worked {
  std::string name;
  std::function<TopoDS_Shape()> solid;
  double area;
  std::size_t vertices;                   ///< Of all its loops; 0 if some are fitted.
  std::map<double, double> pockets = {};  ///< Areas by depth, which is negative from below.
  std::string notice = {};                ///< A word of its only one.
};

const std::vector<Worked>& worked_panels() {
  constexpr double whole = 200 * 100, cup_area = pi * 17.5 * 17.5;
  static const std::vector<Worked> all = {
      {"Plain", [] { return panel(); }, whole, 4},
      {"Frame",
       [] {
         return panel({block({20, 20, -1}, {180, 80, 19})});
       },
       whole - 9600, 8},
      {"Mitre", [] { return panel({mitre()}); }, whole, 4, {}, "mitres"},
      {"MitresFromBothSides",
       [] {
         return panel(
             {mitre(), extruded({{182, -1, 0}, {200, -1, 0}, {200, -1, 18}}, {0, 102, 0})});
       },
       whole,
       4,
       {},
       "mitres"},
      {"RebatesOnBothSides",
       [] {
         return panel({block({-1, -1, 9}, {12, 101, 19}), block({191, -1, -1}, {201, 101, 8})});
       },
       whole,
       4,
       {{9, 1200}, {-8, 900}},
       "underside"},
      {"Countersink",
       [] {
         return panel({turned({50, 50}, {{2, -1}, {2, 15}, {6, 19}})});
       },
       whole - 4 * pi,
       6,
       {},
       "countersinks"},
      {"HingeCup", [] { return panel({cup()}); }, whole, 4, {{12, cup_area}}},
      {"PocketBelow",
       [] {
         return panel({turned({50, 50}, {{5, -1}, {5, 4}})});
       },
       whole,
       4,
       {{4, 25 * pi}}},
      {"DrilledBlind",
       [] {
         return panel({turned({50, 50}, {{0, 5}, {4, 8}, {4, 19}})});
       },
       whole,
       4,
       {{10, 16 * pi}},
       "drill"},
      {"Counterbore",
       [] {
         return panel({turned({50, 50}, {{3, -1}, {3, 12}, {5, 12}, {5, 19}})});
       },
       whole - 9 * pi,
       6,
       {{6, 16 * pi}}},
      {"Dado",
       [] {
         return panel({block({90, -1, 12}, {108, 101, 19})});
       },
       whole,
       4,
       {{6, 1800}}},
      {"PocketInPocket",
       [] {
         return panel({block({10, 5, 15}, {80, 60, 19}), cup()});
       },
       whole,
       4,
       {{3, 70 * 55 - cup_area}, {12, cup_area}}},
      {"DadoAcrossMitre",
       [] {
         return panel({block({-1, 40, 12}, {201, 50, 19}),
                       extruded({{182, -1, 0}, {200, -1, 0}, {200, -1, 18}}, {0, 102, 0})});
       },
       whole - 60,
       8,
       {{6, 1940}},
       "mitres"},
      {"RoundedFloor",
       [] {
         return panel({filleted(turned({50, 50}, {{20, 8}, {20, 19}}), 2,
                                [](const Vec3& x) { return x.z() < 9; })});
       },
       whole,
       4,
       {{10, 324 * pi}, {8, 76 * pi}},
       "rounded"},
      {"RoundOver",
       [] { return filleted(panel(), 6, [](const Vec3& x) { return x.z() > 17; }); },
       whole,
       4,
       {},
       "rounded"},
      {"RoundAllOver",
       [] { return filleted(panel(), 5, [](const Vec3&) { return true; }); },
       whole - (4 - pi) * 25,
       8,
       {},
       "rounded"},
      {"Bullnose",
       [] {
         return panel(
             {less(block({191, -1, -1}, {201, 101, 19}), {rod({191, -2, 9}, gp::DY(), 9, 104)})});
       },
       whole,
       4,
       {},
       "rounded"},
      // Two ellipses with half axes of 10 and 12.5, whose centers are 13.5 apart.
      {"SkewHole",
       [] {
         return panel({rod({70, 50, -20}, {3, 0, 4}, 10, 80)});
       },
       whole - 125 * (pi - 2 * disk_strip(0.54)),
       0,
       {},
       "slanted holes"},
      {"EdgeHole",
       [] {
         return panel({rod({-1, 50, 9}, gp::DX(), 4, 30)});
       },
       whole,
       4,
       {},
       "edges"},
      {"EdgeGroove",
       [] {
         return panel({block({-1, -1, 6}, {201, 10, 12})});
       },
       whole,
       4,
       {},
       "groove"},
      {"Void",
       [] {
         return panel({block({50, 40, 6}, {70, 60, 12})});
       },
       whole,
       4,
       {},
       "voids"},
      {"DadoAcrossEllipticHole",
       [] {
         const gp_Elips ellipse({{90, 50, -1}, gp::DZ()}, 40, 15);
         const TopoDS_Wire wire = BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(ellipse));
         return panel(
             {BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wire).Shape(), gp_Vec(0, 0, 20)),
              block({80, -1, 12}, {95, 101, 19})});
       },
       whole - 600 * pi,
       0,
       {{6, 1500 - 600 * (disk_strip(1.0 / 4) + disk_strip(1.0 / 8))}}},
  };
  return all;
}

void expect_as_designed(const FlatPart& part, const Worked& designed) {
  const double tolerance = designed.vertices > 0 ? 1e-6 : 0.005;
  EXPECT_NEAR(*part.thickness, 18, 1e-8);
  EXPECT_NEAR(area_of(part.profile.region), designed.area, 100 * tolerance);
  if (designed.vertices > 0) {
    EXPECT_EQ(segments_of(part.profile.region).size(), designed.vertices);
  }
  EXPECT_LT((bounds_of(part.profile.region).sizes() - Vec2(200, 100)).norm(), 1e-6);
  std::map<double, double> pockets;
  for (const auto& [region, depth, side] : part.profile.pockets) {
    pockets[std::round(1e6 * (side == Pocket::Side::top ? depth : -depth)) / 1e6] +=
        area_of(region);
  }
  EXPECT_EQ(pockets.size(), designed.pockets.size());
  for (const auto& [depth, area] : designed.pockets) {
    EXPECT_NEAR(pockets[depth], area, 100 * tolerance) << depth;
  }
  EXPECT_EQ(part.notices.empty(), designed.notice.empty());
  expect_within(part, tolerance);
}

class WorkedPanel : public ::testing::TestWithParam<std::size_t> {};

TEST_P(WorkedPanel, HasItsProfileHoweverItIsStored) {
  const Worked& designed = worked_panels()[GetParam()];
  const TopoDS_Shape solid = designed.solid();
  const FlatPart part = part_from(solid);
  expect_as_designed(part, designed);
  for (const std::string& notice : part.notices) {
    EXPECT_NE(notice.find(designed.notice), std::string::npos) << notice;
  }
  const std::map<std::string, TopoDS_Shape> forms = {
      {"askew", askew(solid)}, {"splines", as_b_splines(solid)}, {"reversed", solid.Reversed()}};
  for (const auto& [form, stored] : forms) {
    SCOPED_TRACE(form);
    expect_as_designed(part_from(stored), designed);
  }
  EXPECT_EQ(
      quantities(found_in({solid, posed(Pose(Eigen::AngleAxisd(2, Vec3(0.6, 0, 0.8))), solid)})),
      std::vector<std::size_t>{2});
}

INSTANTIATE_TEST_SUITE_P(FlatParts, WorkedPanel,
                         ::testing::Range<std::size_t>(0, worked_panels().size()),
                         [](const auto& it) { return worked_panels()[it.param].name; });

TEST(FlatParts, KeepsTheCoordinatesOfASolidThatLiesFlat) {
  const Pose pose = Eigen::Translation3d(30, 40, 7) * Eigen::AngleAxisd(0.5, Vec3::UnitZ());
  const FlatPart part = part_from(posed(pose, panel({cup()})));
  EXPECT_TRUE(part.frame.isApprox(Pose(Eigen::Translation3d(0, 0, 7))));
  const Vec3 center = pose * Vec3(40, 30, 0);
  EXPECT_TRUE(
      as_circle(part.profile.pockets.at(0).region.at(0)).value().center.isApprox(center.head<2>()));
}

TEST(FlatParts, RefusesASideThatSomethingStandsOutOf) {
  const TopoDS_Shape dome = BRepPrimAPI_MakeSphere({{50, 50, 12}, gp::DX()}, 8);
  EXPECT_TRUE(found_in({BRepAlgoAPI_Fuse(panel(), dome)}).parts.empty());
}

TEST(FlatParts, LeavesOutWhatIsNotCutFromSheets) {
  const std::map<std::string, TopoDS_Shape> hardware = {
      {"bolt", turned({0, 0}, {{4, 0}, {4, 40}, {6.5, 40}, {6.5, 45}})},
      {"nut", less(polygon_prism(6, 7.5, 6.5), {turned({0, 0}, {{4, -1}, {4, 9}})})},
      {"bearing", less(rod({}, gp::DZ(), 11, 7), {turned({0, 0}, {{4, -1}, {4, 9}})})},
      {"motor", block({0, 0, 0}, {42, 42, 38})},
      {"shaft", rod({}, gp::DZ(), 10, 300)},
      {"hexagon bar", polygon_prism(6, 10, 300)},
      {"tube", less(block({0, 0, 0}, {40, 20, 500}), {block({3, 3, -1}, {37, 17, 501})})},
      {"angle", less(block({0, 0, 0}, {30, 30, 500}), {block({5, 5, -1}, {31, 31, 501})})},
      {"solid tube", filleted(block({0, 0, 0}, {30, 30, 500}), 3,
                              [](const Vec3& x) { return x.z() > 1 && x.z() < 499; })},
      {"bent strip", less(block({0, 0, 0}, {100, 60, 15}), {block({2, 2, -1}, {98, 61, 16})})},
      {"gear", turned({0, 0}, {{40, 0}, {40, 10}, {18, 10}, {18, 18}})},
      {"ball", BRepPrimAPI_MakeSphere(10)},
  };
  for (const auto& [name, solid] : hardware) {
    const FlatParts found = flat_parts(std::vector<Body>{{"shelf", panel()}, {name, askew(solid)}});
    ASSERT_EQ(found.left_out.size(), 1) << name;
    EXPECT_EQ(found.left_out[0].name, name);
    EXPECT_EQ(found.left_out[0].number, 2);
    EXPECT_EQ(found.parts.at(0).name, "shelf");
  }
}

TEST(FlatParts, TakesStripsAndBlocksInAThicknessOfTheDesign) {
  const auto thickness_of = [](const Vec3& size, bool with_panel) {
    const TopoDS_Shape strip = askew(block({0, 0, 0}, size));
    const FlatParts found = found_in(with_panel ? Shapes{panel(), strip} : Shapes{strip});
    return found.left_out.empty() ? std::round(*found.parts.back().thickness) : 0;
  };
  EXPECT_EQ(thickness_of({18, 18, 400}, false), 18);
  EXPECT_EQ(thickness_of({18, 40, 60}, false), 18);
  EXPECT_EQ(thickness_of({18, 12, 400}, false), 12);
  EXPECT_EQ(thickness_of({18, 12, 400}, true), 18);
  EXPECT_EQ(thickness_of({18, 1, 400}, true), 1);
  EXPECT_EQ(thickness_of({18, 40, 40}, false), 0);
  EXPECT_EQ(thickness_of({18, 40, 40}, true), 18);
}

TEST(FlatParts, LaysASquareStripSoThatItsHolesAreUpright) {
  for (const gp_Dir& way : {gp::DY(), gp::DZ()}) {
    const gp_Pnt from = gp_Pnt(50, 9, 9).Translated(-20 * gp_Vec(way));
    const FlatPart part = part_from(less(block({0, 0, 0}, {400, 18, 18}), {rod(from, way, 3, 40)}));
    EXPECT_EQ(part.profile.region.size(), 2);
    EXPECT_TRUE(part.notices.empty());
  }
}

TEST(FlatParts, TakesEachPieceOfAMesh) {
  Mesh mesh = triangulate({"", panel({turned({50, 50}, {{20, -1}, {20, 19}})})}, 0.002);
  const Mesh second = triangulate({"", panel({block({90, -1, 12}, {108, 101, 19}), mitre()})});
  append_mesh(mesh, second,
              Eigen::Translation3d(0, 300, 0) * Eigen::AngleAxisd(2, Vec3(0.6, 0.8, 0)));
  append_mesh(mesh, triangulate({"", block({0, -90, 0}, {30, -60, 30})}));
  for (Vec3& x : mesh.vertices) x = x.cast<float>().cast<double>();
  const FlatParts found = flat_parts(std::vector<Body>{{"kit", mesh}});
  ASSERT_EQ(found.parts.size(), 2);
  EXPECT_EQ(found.left_out.at(0).number, 3);
  EXPECT_NEAR(as_circle(found.parts[0].profile.region.at(1)).value().radius, 20, 1e-3);
  EXPECT_TRUE(found.parts[0].notices.empty());
  const FlatPart& worked = found.parts[1];
  EXPECT_NEAR(*worked.thickness, 18, 1e-3);
  EXPECT_EQ(segments_of(worked.profile.region).size(), 4);
  EXPECT_NEAR(area_of(worked.profile.pockets.at(0).region), 1800, 0.1);
  EXPECT_EQ(worked.profile.pockets[0].side, Pocket::Side::top);
  EXPECT_EQ(worked.notices.size(), 1);
  expect_within(worked, 1e-3);
}

TEST(FlatParts, TakesSolidsOfAMeshApartIfTheyOnlyTouch) {
  const auto found_with_wall = [](double foot) {
    const std::array meshes{triangulate({"", panel()}),
                            triangulate({"", block({0, 0, foot}, {18, 100, 150})})};
    return flat_parts(shape_of(side_by_side(meshes)));
  };
  EXPECT_EQ(found_with_wall(18).parts.size(), 2);
  EXPECT_EQ(found_with_wall(18).notices.size(), 1);
  EXPECT_EQ(found_with_wall(2).left_out.size(), 1);
}

TEST(FlatParts, JoinsSplitSidesAndFollowsSplines) {
  TColgp_Array1OfPnt poles(1, 5);
  for (int k = 1; k <= 5; ++k) poles(k) = gp_Pnt(50 * (k - 1), k % 2 == 0 ? -60 : 0, 0);
  BRepBuilderAPI_MakeWire wire(
      BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(new Geom_BezierCurve(poles))));
  wire.Add(BRepBuilderAPI_MakeEdge(poles(5), poles(1)));
  const TopoDS_Shape bow =
      BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wire.Wire()).Shape(), gp_Vec(0, 0, 18));
  const TopoDS_Shape solid =
      less(BRepAlgoAPI_Fuse(panel(), bow),
           {block({90, -99, 12}, {108, 101, 19}), block({30, -99, -1}, {48, 101, 3})});
  const FlatPart part = part_from(askew(solid));
  // Each Bernstein polynomial of degree 4 has an integral of a fifth.
  EXPECT_NEAR(area_of(part.profile.region), 200 * 100 + 200 * 120 / 5.0, 0.5);
  EXPECT_EQ(part.profile.region.size(), 1);
  EXPECT_EQ(part.profile.pockets.size(), 2);
  expect_within(part, 0.01);
  EXPECT_TRUE(BRepCheck_Analyzer(make_shape(part.profile, part.thickness)).IsValid());
  EXPECT_EQ(quantities(found_in({solid, askew(solid)})), std::vector<std::size_t>{2});
}

TEST(FlatParts, KeepsTheCornersOfACoarseMesh) {
  const Body body{"", triangulate({"", polygon_prism(24, 30, 3)})};
  EXPECT_EQ(flat_parts({&body, 1}).parts.at(0).profile.region.at(0).size(), 24);
}

TEST(FlatParts, ReadsFacesAndSketchesInAnyPlane) {
  const Profile drawn{
      {rectangle_loop({Vec2(0, 0), Vec2(80, 50)}), reversed(circle_loop({20, 20}, 5))}};
  const TopoDS_Shape face = askew(make_shape(drawn, {}));
  const auto sketch = [](const TopoDS_Shape& it) {
    return compound(parts_of<TopoDS_Shape>(it, TopAbs_EDGE));
  };
  const TopoDS_Shape level = make_shape(drawn, {});
  for (const TopoDS_Shape& shape :
       {compound_of({face, level}), compound_of({sketch(face), sketch(level)})}) {
    const FlatParts found = flat_parts(shape);
    ASSERT_EQ(found.parts.size(), 2);
    EXPECT_FALSE(found.parts[0].thickness);
    EXPECT_FALSE(congruences(drawn, found.parts[0].profile, 1e-6, true).empty());
    EXPECT_TRUE(contains(found.parts[1].profile.region, {79, 49}));
    EXPECT_FALSE(contains(found.parts[1].profile.region, {20, 20}));
  }
  EXPECT_EQ(flat_parts(panel()).parts.at(0).thickness, 18);
  EXPECT_THROW(flat_parts(TopExp_Explorer(rod({}, gp::DZ(), 5, 9), TopAbs_FACE).Current()),
               InputError);
  EXPECT_THROW(flat_parts(compound_of({})), InputError);
}

Pose mirror() {
  Pose pose = Pose::Identity();
  pose.linear()(0, 0) = -1;
  return pose;
}

TEST(CountEqual, KeepsMirrorTwinsApartOnlyIfTheyHaveAGoodSide) {
  const TopoDS_Shape notch = block({150, 70, -1}, {201, 101, 19});
  const TopoDS_Shape countersink = turned({50, 30}, {{2, -1}, {2, 17}, {4, 19}});
  const auto twins = [](const TopoDS_Shape& solid) {
    gp_Trsf reflection;
    reflection.SetMirror(gp::YOZ());
    const TopoDS_Shape located = solid.Located(reflection, false);
    return quantities(found_in({solid, askew(posed(mirror(), solid)), located}));
  };
  using Counts = std::vector<std::size_t>;
  EXPECT_EQ(twins(panel({notch})), Counts{3});
  EXPECT_EQ(twins(panel({mitre()})), Counts{3});
  EXPECT_EQ(twins(panel({cup({40, 50})})), Counts{3});
  EXPECT_EQ(twins(panel({cup()})), (Counts{1, 2}));
  EXPECT_EQ(twins(panel({notch, mitre()})), (Counts{1, 2}));
  EXPECT_EQ(twins(panel({notch, countersink})), (Counts{1, 2}));
  EXPECT_EQ(quantities(found_in({panel(), panel({mitre()})})), (Counts{1, 1}));
}

TEST(CountEqual, TurnsDrawnPartsOnlyByTheRule) {
  const Profile wedge{{polygon_loop(Polygon{{0, 0}, {90, 0}, {90, 20}, {0, 40}})}};
  FlatParts drawn;
  for (const double degrees : {0, 180, 90, 30}) {
    drawn.parts.push_back({"", moved(Pose2(Eigen::Rotation2Dd(degrees * pi / 180)), wedge)});
  }
  Pose2 over = Pose2::Identity();
  over.linear()(0, 0) = -1;
  drawn.parts.push_back({"", moved(over, wedge)});
  using Counts = std::vector<std::size_t>;
  EXPECT_EQ(quantities(drawn), (Counts{4, 1}));
  EXPECT_EQ(quantities(drawn, {}, true), Counts{5});
  EXPECT_EQ(quantities(drawn, {Turn::Rule::grain}), (Counts{4, 1}));
  EXPECT_EQ(quantities(drawn, {Turn::Rule::quarter}), (Counts{3, 1, 1}));
  EXPECT_EQ(quantities(drawn, {Turn::Rule::z, 180}), (Counts{2, 1, 1, 1}));
  EXPECT_EQ(quantities(drawn, {Turn::Rule::none}, true), (Counts{2, 1, 1, 1}));
}

TEST(CountEqual, KeepsNames) {
  const TopoDS_Shape solid = panel();
  const std::vector<Body> bodies{
      {"", solid}, {"Shelf", solid}, {"Shelf002", solid}, {"Top", solid}};
  const std::vector<FlatPart> kinds = count_equal(flat_parts(bodies).parts, {}, false);
  ASSERT_EQ(kinds.size(), 1);
  EXPECT_EQ(kinds[0].name, "Shelf / Top");
  EXPECT_EQ(kinds[0].number, 1);
}

TEST(FlatShape, IsThatOfAnyBodyAsThickAsThePlate) {
  const Body cube{"", block({0, 0, 2}, {18, 18, 20})};
  EXPECT_TRUE(flat_shape(cube, 18).value().frame.isApprox(Pose(Eigen::Translation3d(0, 0, 2))));
  EXPECT_TRUE(flat_shape(cube, 18.000001));
  EXPECT_FALSE(flat_shape(cube, 17.999));
  EXPECT_FALSE(flat_shape(cube, 18.1));
  EXPECT_TRUE(
      flat_part(cube, 18, -Vec3::UnitY()).value().frame.linear().col(2).isApprox(-Vec3::UnitY()));
  const Body tube{"", less(rod({}, gp::DX(), 5, 40), {rod({-1, 0, 0}, gp::DX(), 4, 42)})};
  EXPECT_NEAR(area_of(flat_shape(tube, 40).value().profile.region), 9 * pi, 1e-9);
  EXPECT_FALSE(flat_part(tube, 40, Vec3::UnitZ()));
  const Body face_down{"", panel({turned({50, 50}, {{5, -1}, {5, 4}})})};
  EXPECT_EQ(flat_shape(face_down, 18).value().profile.pockets.at(0).side, Pocket::Side::bottom);
}

TEST(FlatParts, FindsRandomPanelsInAnyPoseAndMakesThemAgain) {
  std::mt19937_64 random(test_seed());
  for (int k = 0; k < 12; ++k) {
    SCOPED_TRACE(k);
    const RandomPanel designed(random);
    const FlatPart part = part_from(designed.solid);
    EXPECT_NEAR(*part.thickness, designed.thickness, 1e-8);
    EXPECT_NEAR(area_of(part.profile.region), area_of(designed.profile.region), 1e-6);
    EXPECT_EQ(congruences(designed.profile, part.profile, 1e-6, false).size(), 1);
    expect_within(part, 1e-6);

    const TopoDS_Shape made = make_shape(part.profile, part.thickness);
    EXPECT_TRUE(BRepCheck_Analyzer(made).IsValid());
    const FlatPart again = part_from(made);
    EXPECT_TRUE(
        congruences(part.profile, again.profile, 1e-6, false).at(0).matrix().isIdentity(1e-6));
    EXPECT_TRUE(again.notices.empty());
  }
}

class FlatPartsInDxf : public InFolder {};

TEST_F(FlatPartsInDxf, AreFoundAgainAsTheyWereDesigned) {
  std::mt19937_64 random(test_seed());
  std::vector<RandomPanel> panels;
  Plot plot;
  for (int k = 0; k < 8; ++k) {
    const Profile profile = part_from(panels.emplace_back(random).solid).profile;
    plot.add(moved(Eigen::Translation2d(1000 * k, 0) * Eigen::Rotation2Dd(k), profile), "OUTER",
             "INNER");
  }
  std::ostringstream dxf;
  write_dxf(dxf, plot);
  const FlatParts read = read_drawing(put("panels.dxf", dxf.str()), 1);
  ASSERT_EQ(read.parts.size(), panels.size());
  for (const RandomPanel& designed : panels) {
    // The names of layers have rounded depths.
    const auto is_it = [&](const FlatPart& part) {
      return !congruences(designed.profile, part.profile, 1e-3, false).empty();
    };
    const auto part = std::ranges::find_if(read.parts, is_it);
    ASSERT_NE(part, read.parts.end());
    EXPECT_NEAR(area_of(part->profile.region), area_of(designed.profile.region), 1e-3);
  }
}

TEST(FlatParts, FindsThePlatesOfARealShredder) {
  SKIP_WITHOUT_SHARED_DATA();
  const FlatParts found =
      flat_parts(read_bodies(shared_file("cut/assemblies/pp-shredder-v2.step")));
  std::map<double, std::size_t> by_thickness;
  for (const FlatPart& kind : count_equal(found.parts, {}, false)) {
    by_thickness[std::round(*kind.thickness)] += kind.quantity;
  }
  EXPECT_EQ(by_thickness[3], 18);
  EXPECT_EQ(by_thickness[5], 28);
  EXPECT_EQ(by_thickness[6], 32);
  EXPECT_EQ(by_thickness[30], 0);
  EXPECT_EQ(found.left_out.at(0).name, "Tube 30x30x3");
  EXPECT_EQ(found.parts.size() + found.left_out.size(), 132);
}

}  // namespace
}  // namespace orbpack::testing::joinery
