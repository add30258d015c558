#include "occ-adapter/solids.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dConvert.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <TopoDS_Iterator.hxx>
#include <gp_Circ.hxx>
#include <numbers>
#include <random>

#include "containers/mesh/triangle.h"
#include "occt/topology.h"
#include "orbpack/open_bodies.h"
#include "orbpack/triangulate.h"
#include "support/refusal.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pointwise;

/// The faces of a shape, sharing nothing.
std::vector<TopoDS_Shape> loose_faces(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> faces = parts_of<TopoDS_Shape>(shape, TopAbs_FACE);
  for (TopoDS_Shape& face : faces) face = BRepBuilderAPI_Copy(face);
  return faces;
}

std::vector<TopoDS_Shape> loose_faces(const char* name) { return loose_faces(test_solid(name)); }

TopoDS_Shape brick(const Vec3& low, const Vec3& sizes) {
  return BRepPrimAPI_MakeBox(to_point(low), to_point(low + sizes)).Shape();
}

TopoDS_Shape peg(const Vec3& foot, double radius, double height) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2(to_point(foot), gp::DZ()), radius, height).Shape();
}

std::vector<double> sorted_volumes(const std::vector<Body>& bodies) {
  std::vector<double> volumes;
  volumes.reserve(bodies.size());
  for (const Body& body : bodies) volumes.push_back(measure(body).volume);
  std::ranges::sort(volumes);
  return volumes;
}

TopoDS_Shape solid_with(const std::vector<TopoDS_Shape>& faces) {
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (const TopoDS_Shape& face : faces) builder.Add(shell, face);
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

TEST(BodiesOf, SewsLooseFacesHoweverTheyAreTurned) {
  std::vector<TopoDS_Shape> faces = loose_faces("notched_cube");
  faces[0].Reverse();
  faces[4].Reverse();
  const auto container = container_of(compound_of(faces));
  EXPECT_NEAR(container->volume(), 875, 1e-6);
  EXPECT_NEAR(container->distance({-4, 0, 0}), 1, 1e-12);
}

TEST(BodiesOf, MakesAShellInsideAnotherItsVoid) {
  const auto bodies = bodies_of(compound_of(loose_faces("block_with_void")));
  ASSERT_EQ(bodies.size(), 1U);
  EXPECT_NEAR(measure(bodies[0]).volume, 1000 - 36 * std::numbers::pi, 1e-4);
  EXPECT_NEAR(make_container(bodies[0])->distance({1, 0, 1}), -2, 1e-12);
}

TEST(BodiesOf, SewsTouchingPartsOneByOneInGroupsOrNotAndInAnyOrder) {
  const TopoDS_Shape hole = peg({5, 5, 0}, 2, 5);
  const std::vector<TopoDS_Shape> parts = {
      BRepAlgoAPI_Cut(brick({0, 0, 0}, {10, 10, 2}), hole).Shape(),  // Two plates with one bore,
      BRepAlgoAPI_Cut(brick({0, 0, 2}, {10, 10, 3}), hole).Shape(),
      hole,                            // a pin that fills it,
      brick({10, 0, 0}, {4, 10, 2}),   // a block on a whole face,
      brick({0, 0, 5}, {1, 10, 1}),    // a strip along an edge,
      brick({-3, -3, 0}, {3, 3, 2})};  // and a block at an edge only.
  const double bore = 4 * std::numbers::pi;
  const std::vector<double> volumes = {10, 18, 5 * bore, 80, 2 * (100 - bore), 3 * (100 - bore)};

  std::vector<TopoDS_Shape> groups;
  groups.reserve(parts.size());
  for (const TopoDS_Shape& part : parts) groups.push_back(compound_of(loose_faces(askew(part))));
  EXPECT_THAT(sorted_volumes(bodies_of(compound_of(groups))), Pointwise(DoubleNear(1e-3), volumes));
  std::vector<TopoDS_Shape> faces = loose_faces(compound_of(groups));
  std::mt19937 engine(test_seed());
  for (int order = 0; order < 8; ++order) {
    const std::vector<Body> bodies = bodies_of(compound_of(faces));
    EXPECT_THAT(sorted_volumes(bodies), Pointwise(DoubleNear(1e-3), volumes)) << order;
    EXPECT_THAT(bodies[0].notices, ElementsAre("loose faces were sewn into a solid"));
    std::shuffle(faces.begin(), faces.end(), engine);
  }
}

TEST(BodiesOf, TellsApartAStackOfEqualBlocks) {
  std::vector<TopoDS_Shape> blocks;
  blocks.reserve(27);
  for (int i = 0; i < 27; ++i)
    blocks.push_back(brick(Eigen::Vector3i(i % 3, i / 3 % 3, i / 9).cast<double>(), {1, 1, 1}));
  EXPECT_THAT(sorted_volumes(bodies_of(compound_of(loose_faces(compound_of(blocks))))),
              Pointwise(DoubleNear(1e-9), std::vector(27, 1.0)));
}

TEST(BodiesOf, MakesAShellOfFacesThatShareTheirEdges) {
  const auto bodies =
      bodies_of(compound_of(parts_of<TopoDS_Shape>(test_solid("notched_cube"), TopAbs_FACE)));
  EXPECT_THAT(sorted_volumes(bodies), ElementsAre(DoubleNear(875, 1e-9)));
  EXPECT_TRUE(bodies[0].notices.empty());
}

TEST(BodiesOf, TurnsTheFacesOfASolidOutward) {
  const TopoDS_Shape sound =
      parts_of<TopoDS_Shape>(askew(test_solid("notched_cube")), TopAbs_SOLID)[0];
  EXPECT_TRUE(std::get<TopoDS_Shape>(bodies_of(sound).at(0).geometry).IsEqual(sound));

  std::vector<TopoDS_Shape> one_turned = parts_of<TopoDS_Shape>(sound, TopAbs_FACE);
  one_turned[2].Reverse();
  // With its outline turned too, a face agrees with its neighbors along every edge.
  std::vector<TopoDS_Shape> disguised = one_turned;
  disguised[2] = one_turned[2].EmptyCopied();
  for (TopoDS_Iterator wire(one_turned[2]); wire.More(); wire.Next()) {
    BRep_Builder().Add(disguised[2], wire.Value().Reversed());
  }
  for (const TopoDS_Shape& solid :
       {sound.Reversed(), solid_with(one_turned), solid_with(disguised)}) {
    const Body body = bodies_of(solid).at(0);
    EXPECT_THAT(body.notices, ElementsAre(HasSubstr("pointed inward")));
    EXPECT_TRUE(BRepCheck_Analyzer(std::get<TopoDS_Shape>(body.geometry)).IsValid());
    EXPECT_NEAR(mesh_volume(triangulate(body)), 875, 1e-6);
  }
}

TEST(BodiesOf, RefusesASolidWhoseFacesShareEdgesButDoNotFit) {
  const TopoDS_Shape solid = BRepBuilderAPI_Copy(test_solid("notched_cube"));
  const TopoDS_Face face = parts_of<TopoDS_Face>(solid, TopAbs_FACE)[0];
  for (const auto& edge : parts_of<TopoDS_Edge>(face, TopAbs_EDGE)) {
    double first = 0;
    double last = 0;
    const auto outline = BRep_Tool::CurveOnSurface(edge, face, first, last);
    const auto spline =
        Geom2dConvert::CurveToBSplineCurve(new Geom2d_TrimmedCurve(outline, first, last));
    spline->Scale(gp_Pnt2d(), 0.5);
    BRep_Builder().UpdateEdge(edge, spline, face, 1e-7);
  }
  EXPECT_EQ(measure({"", solid}).kind, "open");
  EXPECT_REFUSED(container_of(solid), "do not fit together");
}

TEST(BodiesOf, RefusesALoftThatTwistsThroughItself) {
  BRepOffsetAPI_ThruSections loft(true);
  loft.CheckCompatibility(false);
  for (const gp_Ax2& place :
       {gp_Ax2({0, 0, 0}, gp::DZ(), gp::DX()), gp_Ax2({0, 0, 9}, -gp::DZ(), gp::DX())}) {
    loft.AddWire(
        BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(place, place.Location().Z() + 4))));
  }
  EXPECT_REFUSED(container_of(loft.Shape()), "pass through each other");
}

TEST(BodiesOf, RefusesASolidWithASphericalFaceOnAnother) {
  std::vector<TopoDS_Shape> faces =
      parts_of<TopoDS_Shape>(test_solid("block_with_void"), TopAbs_FACE);
  faces.push_back(BRepBuilderAPI_Copy(faces.back()).Shape());
  EXPECT_REFUSED(make_container({"", solid_with(faces)}), "do not fit together");
}

TEST(BodiesOf, TakesFacesThatHaveOnlyTrianglesForAMesh) {
  const TopoDS_Shape solid = BRepBuilderAPI_Copy(test_solid("notched_cube"));
  const BRepMesh_IncrementalMesh mesher(solid, 0.1);
  std::vector<TopoDS_Shape> faces;
  for (const auto& face : parts_of<TopoDS_Face>(solid, TopAbs_FACE)) {
    TopLoc_Location location;
    TopoDS_Face bare;
    BRep_Builder().MakeFace(bare, BRep_Tool::Triangulation(face, location));
    faces.push_back(bare.Moved(location));
  }
  const auto bodies = bodies_of(compound_of({askew(solid_with(faces)), compound_of(faces)}));
  EXPECT_THAT(sorted_volumes(bodies), Pointwise(DoubleNear(1e-9), {875, 875}));
  EXPECT_EQ(measure(bodies[0]).kind, "mesh");
  EXPECT_FAILS(bodies_of(faces[0]), NotClosed, "edges of the mesh are open");
}

TEST(BodiesOf, ListsSolidsFirstAndPassesOverSheets) {
  std::vector<TopoDS_Shape> shapes = loose_faces("cylinder");
  shapes.push_back(askew(loose_faces("cube")[0]));
  shapes.push_back(askew(test_solid("torus")));
  const auto bodies = bodies_of(compound_of(shapes));
  ASSERT_EQ(bodies.size(), 2U);
  EXPECT_EQ(measure(bodies[0]).kind, "solid");
  EXPECT_EQ(measure(bodies[1]).kind, "cylinder");
  EXPECT_THAT(bodies[0].notices, ElementsAre("a face that closes no solid was passed over"));
}

TEST(BodiesOf, SaysWhereAShellIsOpen) {
  std::vector<TopoDS_Shape> faces = loose_faces("cylinder");
  faces.erase(faces.begin() + 1);
  EXPECT_FAILS(bodies_of(compound_of(faces)), NotClosed,
               "its shell is open along 1 edge, through (-4, 0, 9)");
  const auto vessels = bodies_of(compound_of(faces), Role::vessel);
  ASSERT_EQ(vessels.size(), 1U);
  EXPECT_FALSE(is_closed(vessels[0]));
  EXPECT_EQ(
      parts_of<TopoDS_Shape>(std::get<TopoDS_Shape>(vessels[0].geometry), TopAbs_SHELL).size(), 1U);
}

TEST(BodiesOf, KeepsTheNumberOfABrokenSolidButDoesNotPackIt) {
  const TopoDS_Shape broken = test_solid("cube");
  TopoDS_Shape shell = parts_of<TopoDS_Shape>(broken, TopAbs_SHELL)[0];
  shell.Free(true);
  BRep_Builder().Remove(shell, parts_of<TopoDS_Shape>(shell, TopAbs_FACE)[0]);
  const auto bodies = bodies_of(compound_of({broken, test_solid("cone")}));
  ASSERT_EQ(bodies.size(), 2U);
  EXPECT_EQ(measure(bodies[0]).kind, "open");
  EXPECT_REFUSED(make_container(bodies[0]), "open along 4 edges");
}

TEST(BodiesOf, RefusesAShapeWithoutFaces) {
  EXPECT_REFUSED(bodies_of({}), "it has no faces");
  EXPECT_REFUSED(bodies_of(BRepBuilderAPI_MakeVertex(gp_Pnt())), "it has no faces");
}

}  // namespace
}  // namespace orbpack::testing
