#include "occ-adapter/solids.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRep_Builder.hxx>
#include <numbers>

#include "occt/topology.h"
#include "orbpack/open_bodies.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

/// The faces of a test solid, sharing nothing.
std::vector<TopoDS_Shape> loose_faces(const char* name) {
  std::vector<TopoDS_Shape> faces = parts_of<TopoDS_Shape>(test_solid(name), TopAbs_FACE);
  for (TopoDS_Shape& face : faces) face = BRepBuilderAPI_Copy(face);
  return faces;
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

TEST(BodiesOf, ListsSolidsFirstAndPassesOverSheets) {
  std::vector<TopoDS_Shape> shapes = loose_faces("cylinder");
  shapes.push_back(askew(loose_faces("cube")[0]));
  shapes.push_back(askew(test_solid("torus")));
  const auto bodies = bodies_of(compound_of(shapes));
  ASSERT_EQ(bodies.size(), 2U);
  EXPECT_EQ(measure(bodies[0]).kind, "solid");
  EXPECT_EQ(measure(bodies[1]).kind, "cylinder");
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
