#include <BRepAlgoAPI_Common.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <gp_Quaternion.hxx>

#include "models.h"
#include "orbpack/pack.h"
#include "orbpack/shapes.h"

namespace orbpack::testing {
namespace {

gp_Trsf far_away() {
  gp_Trsf move;
  move.SetTransformation(gp_Quaternion(gp_Vec(1, 2, 3), 0.7), gp_Vec(5000, -3000, 800));
  return move;
}

/// Expects the ball of this radius about (0, 0, height), wherever the shape is moved.
void expect_ball(const TopoDS_Shape& shape, double height, double radius) {
  for (const gp_Trsf& move : {gp_Trsf(), far_away()}) {
    const Ball ball = make_part({"", shape.Moved(move)}).ball;
    const gp_Pnt center = gp_Pnt(0, 0, height).Transformed(move);
    EXPECT_NEAR(ball.radius, radius, 1e-8 * radius);
    // Where two points hold the ball, a shift of its center shows in the radius only squared.
    EXPECT_LT((ball.center - Vec3(center.X(), center.Y(), center.Z())).norm(), 1e-4 * radius);
  }
}

TEST(MakePart, FindsTheBallOnVerticesAndEdges) {
  expect_ball(BRepPrimAPI_MakeBox(gp_Pnt(-1, -2, 0), 2, 4, 4), 2, 3);
  expect_ball(BRepPrimAPI_MakeCylinder(3, 8), 4, 5);
  expect_ball(BRepPrimAPI_MakeCone(4, 0, 8), 3, 5);
}

TEST(MakePart, FindsTheBallOnFaces) {
  expect_ball(BRepPrimAPI_MakeSphere(2), 0, 2);
  expect_ball(BRepPrimAPI_MakeTorus(5, 1), 0, 6);
  expect_ball(BRepBuilderAPI_NurbsConvert(BRepPrimAPI_MakeTorus(5, 1).Shape()), 0, 6);
  expect_ball(BRepBuilderAPI_NurbsConvert(BRepPrimAPI_MakeSphere(2).Shape()), 0, 2);
  expect_ball(make_solid(*make_ellipsoid({3, 5, 4})), 0, 5);
}

TEST(MakePart, IgnoresWhatIsTrimmedOffASurface) {
  // A cap of the sphere, tilted against the sphere's own axis.
  const TopoDS_Shape sphere = BRepPrimAPI_MakeSphere(gp_Ax2({}, {1, 0.3, 1}), 5);
  const TopoDS_Shape above = BRepPrimAPI_MakeBox(gp_Pnt(-9, -9, 3), 18, 18, 9);
  const Ball ball = make_part({"", BRepAlgoAPI_Common(sphere, above).Shape()}).ball;
  EXPECT_NEAR(ball.radius, 4, 1e-8);
  EXPECT_NEAR(ball.center.z(), 3, 1e-4);
}

TEST(MakePart, MeasuresAMesh) {
  const Part part = make_part({"", octahedron({100, 0, 0}, 3)});
  EXPECT_NEAR(part.ball.radius, 3, 1e-12);
  EXPECT_NEAR(part.ball.center.x(), 100, 1e-12);
  EXPECT_NEAR(part.volume, 36, 1e-9);
}

TEST(NestedParts, StayInsideAndApartThoughFarFromTheirOrigin) {
  const auto stock = make_box({24, 24, 13});
  Model model;
  model.part = make_part({"pin", BRepPrimAPI_MakeCylinder(3, 8).Shape().Moved(far_away())});
  Options options;
  options.count = 4;
  options.radius = model.part->ball.radius;
  options.gap = 1.5;
  options.margin = 1;
  options.effort = Effort::fast;
  model.packing = pack(*stock, options).packing;

  const TopoDS_Shape solid = make_solid(*stock);
  const TopoDS_Shape wall = pieces_of(solid, TopAbs_SHELL).at(0);
  const std::vector<Body> copies = read_bodies(StepFile(step_text(model)).path);
  ASSERT_EQ(copies.size(), 4);
  for (std::size_t i = 0; i < copies.size(); ++i) {
    const auto& copy = std::get<TopoDS_Shape>(copies[i].geometry);
    EXPECT_NEAR(volume_of(BRepAlgoAPI_Common(copy, solid).Shape()), model.part->volume, 1e-5);
    EXPECT_GE(BRepExtrema_DistShapeShape(copy, wall).Value(), options.margin - 1e-7);
    for (std::size_t j = 0; j < i; ++j) {
      const auto& other = std::get<TopoDS_Shape>(copies[j].geometry);
      EXPECT_GE(BRepExtrema_DistShapeShape(copy, other).Value(), options.gap - 1e-7);
    }
  }
}

}  // namespace
}  // namespace orbpack::testing
