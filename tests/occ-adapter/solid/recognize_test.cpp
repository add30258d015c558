#include "solid/recognize.h"

#include <gmock/gmock.h>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <gp_Elips.hxx>
#include <numbers>

#include "occ-adapter/solids.h"
#include "occt/topology.h"
#include "support/contract.h"

namespace orbpack::testing {
namespace {

using ::testing::ElementsAre;

/// The ellipsoid with one pole of its B-spline pushed aside.
TopoDS_Shape dented_ellipsoid(double depth) {
  TopoDS_Shape solid = test_solid("ellipsoid");
  const auto surface = Handle(Geom_BSplineSurface)::DownCast(
      BRep_Tool::Surface(parts_of<TopoDS_Face>(solid, TopAbs_FACE).at(0)));
  surface->SetPole(4, 3, surface->Pole(4, 3).Translated(gp_Vec(depth, 0, 0)));
  return solid;
}

TEST(Recognize, FindsTheSameNumbersHoweverTheFacesAreStored) {
  for (const auto& convert : {+[](const TopoDS_Shape& shape) { return shape; }, as_b_splines}) {
    const auto found = [&](const char* name) {
      return container_of(convert(test_solid(name)))->traits();
    };
    EXPECT_THAT(found("cube").dimensions, ElementsAre(10, 10, 10));
    EXPECT_THAT(found("cylinder").dimensions, ElementsAre(4, 9));
    EXPECT_THAT(found("ellipsoid").dimensions, ElementsAre(5, 3.5, 4));
    EXPECT_TRUE(found("ellipsoid").frame.matrix().isIdentity(0));
  }
}

TEST(Recognize, FindsASurfaceOfRevolution) {
  const gp_Elips profile(gp::XOY(), 7, 2);
  const TopoDS_Shape half = BRepBuilderAPI_MakeEdge(profile, 0, std::numbers::pi);
  const Traits found = container_of(askew(BRepPrimAPI_MakeRevol(half, gp::OX())))->traits();
  EXPECT_EQ(found.kind, "ellipsoid");
  EXPECT_THAT(found.dimensions, ::testing::UnorderedElementsAre(7, 2, 2));
}

TEST(Recognize, TakesNoOtherSolidForOne) {
  for (const auto& [name, make] : test_solids()) {
    const bool is_exact = name == "cube" || name == "cylinder" || name == "ellipsoid";
    EXPECT_EQ(recognize(askew(make())) != nullptr, is_exact) << name;
  }
  const TopoDS_Shape nick = BRepPrimAPI_MakeBox(gp_Pnt(4.99, 4.99, 4.99), 1, 1, 1);
  EXPECT_EQ(recognize(BRepAlgoAPI_Cut(test_solid("cube"), nick)), nullptr);
  EXPECT_EQ(recognize(dented_ellipsoid(0.01)), nullptr);
}

TEST(Recognize, CoversASmallMisfitByTheDeviation) {
  const TopoDS_Shape solid = dented_ellipsoid(5e-5);
  const auto fitted = container_of(solid);
  const auto truth = container_of(solid, Recognition::off);
  ASSERT_EQ(fitted->traits().kind, "ellipsoid");
  Points random;
  double worst = 0;
  for (int i = 0; i < 2000; ++i) {
    const Vec3 x = random.direction().cwiseProduct(Vec3(4.9, 3.4, 3.9));
    worst = std::max(worst, fitted->distance(x) - truth->distance(x));
  }
  EXPECT_GT(worst, 1e-6);
  EXPECT_GE(fitted->traits().deviation, worst);
  EXPECT_LT(fitted->traits().deviation, 3 * worst);
}

}  // namespace
}  // namespace orbpack::testing
