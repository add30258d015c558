#include "orbpack/nest_bodies.h"

#include <gtest/gtest.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepPrimAPI_MakeWedge.hxx>
#include <GProp_GProps.hxx>

#include "occ-adapter/solids.h"
#include "occt/topology.h"
#include "orbpack/nest.h"
#include "orbpack/shapes.h"
#include "run/random.h"
#include "support/contract.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

Body body_of(const TopoDS_Shape& shape) { return bodies_of(shape).at(0); }

class AnyPart : public OneCaseASeed {};

TEST_P(AnyPart, IsEnclosedWithinATenThousandthOfItsSize) {
  const std::array names{"cylinder",         "cone",         "torus", "filleted_cube",
                         "countersunk_cube", "crossed_rods", "loft"};
  const char* const name = names[GetParam() % names.size()];
  SCOPED_TRACE(name);
  const Body body = body_of(askew(test_solid(name)));
  const auto solid = make_container(body, Recognition::off);
  const auto mesh = make_mesh_container(nest_part(body).mesh);
  const double size = solid->bounds().sizes().norm();
  Points random;
  std::vector<double> ends;
  for (int line = 0; line < 600; ++line) {
    const Vec3 from = random.within(solid->bounds());
    const Vec3 along = random.direction();
    solid->crossings(from, along, ends);
    for (const double t : ends) {
      const Vec3 x = from + t * along;
      const double growth = mesh->distance(x) - solid->distance(x);
      ASSERT_GT(growth, -1e-7 * size) << x.transpose();
      ASSERT_LT(growth, 1e-4 * size) << x.transpose();
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, AnyPart, ::testing::ValuesIn(OneCaseASeed::seeds(7)));

TEST(NestBodies, TheOversizeCoversASharpTipAndIsNoneForFlatFaces) {
  const NestPart cone = nest_part(body_of(BRepPrimAPI_MakeCone(2, 0, 10)));
  for (const Vec3& x : cone.mesh.vertices) ASSERT_LE(x.z(), 10 + cone.oversize);
  EXPECT_LT(cone.oversize, 0.02);
  EXPECT_EQ(nest_part(body_of(BRepPrimAPI_MakeBox(1, 2, 3))).oversize, 0);
}

TEST(NestBodies, AWallThatIsRoundAllOverGetsFewTrianglesWithinIt) {
  const std::vector<WallBody> walls{{body_of(BRepPrimAPI_MakeTorus(10, 2)), true}};
  const std::vector parts{nest_part(body_of(BRepPrimAPI_MakeBox(1, 1, 1)))};
  const NestStock stock = nest_stock(make_container(walls[0].body), walls, parts);
  EXPECT_LT(stock.wall.triangles.size(), 80'000U);
  EXPECT_LT(stock.deviation, 2e-4 * 24);
  for (const auto& [a, b, c] : stock.wall.triangles) {
    const Vec3 x = (stock.wall.vertices[a] + stock.wall.vertices[b] + stock.wall.vertices[c]) / 3;
    ASSERT_LE(std::hypot(std::hypot(x.x(), x.y()) - 10, x.z()), 2);
  }
}

TEST(NestBodies, LetFlatFacesTouchBesideFillets) {
  const TopoDS_Shape cube = test_solid("cube");
  BRepFilletAPI_MakeFillet rounded(cube);
  for (const auto& edge : parts_of<TopoDS_Edge>(cube, TopAbs_EDGE)) {
    if (BRepAdaptor_Curve(edge).Line().Direction().IsParallel(gp::DZ(), 1e-9)) rounded.Add(2, edge);
  }
  const std::vector parts{nest_part(body_of(rounded))};
  NestOptions options;
  options.search.effort = Effort::fast;
  EXPECT_EQ(nest({make_box({20, 20, 20})}, parts, options).nest.placements.size(), 8);
}

TopoDS_Shape any_part(Random& random, std::optional<double> thickness) {
  const double a = random.uniform(4, 9);
  const double b = random.uniform(3, 7);
  const double h = thickness.value_or(random.uniform(1, 7));
  const TopoDS_Shape block = BRepPrimAPI_MakeBox(a, b, h);
  switch (random.below(thickness ? 3 : 5)) {
    case 0:
      return BRepAlgoAPI_Cut(block, BRepPrimAPI_MakeBox(gp_Pnt(1, 1.5, 0), a, b, h));
    case 1:
      return BRepAlgoAPI_Cut(BRepPrimAPI_MakeCylinder(a / 2, h),
                             BRepPrimAPI_MakeCylinder(a / 3, h));
    case 2:
      return BRepPrimAPI_MakeWedge(a, b, h, 0);
    case 3:
      return BRepPrimAPI_MakeCone(a / 2, 1, h);
    default:
      return BRepAlgoAPI_Cut(block, BRepPrimAPI_MakeBox(gp_Pnt(0.5, 0.5, 0.5), a - 1, b - 1, h));
  }
}

TopoDS_Shape any_stock(Random& random, std::optional<double> thickness) {
  const double h = thickness.value_or(16);
  switch (random.below(thickness ? 3 : 4)) {
    case 0:
      return BRepPrimAPI_MakeBox(34, 15, h);
    case 1:
      return BRepPrimAPI_MakeCylinder(14, h);
    case 2:
      return BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(36, 22, h),
                             BRepPrimAPI_MakeCylinder(gp_Ax2({9, 9, 0}, gp::DZ()), 4, h));
    default:
      return BRepPrimAPI_MakeCone(8, 15, 25);
  }
}

TopoDS_Shape at_pose(const TopoDS_Shape& shape, const Pose& pose) {
  gp_Trsf move;
  const auto& m = pose.matrix();
  move.SetValues(m(0, 0), m(0, 1), m(0, 2), m(0, 3), m(1, 0), m(1, 1), m(1, 2), m(1, 3), m(2, 0),
                 m(2, 1), m(2, 2), m(2, 3));
  return BRepBuilderAPI_Transform(shape, move, true);
}

double mass_of(const TopoDS_Shape& shape) {
  GProp_GProps mass;
  BRepGProp::VolumeProperties(shape, mass);
  return std::abs(mass.Mass());
}

/// The faces that the margin is kept to.
TopoDS_Shape guarded_faces(const TopoDS_Shape& stock, bool plate) {
  std::vector<TopoDS_Shape> faces = parts_of<TopoDS_Shape>(stock, TopAbs_FACE);
  std::erase_if(faces, [&](const TopoDS_Shape& face) {
    GProp_GProps area;
    BRepGProp::SurfaceProperties(face, area);
    return plate && std::abs(area.CentreOfMass().Z() - 1) > 0.9;
  });
  return compound_of(faces);
}

class AnyNest : public OneCaseASeed {};

TEST_P(AnyNest, IsValidByOpenCascadesOwnDistanceAndCommonVolume) {
  Random random(GetParam());
  const auto thickness = GetParam() % 3 == 0 ? std::optional(2.0) : std::nullopt;
  const std::array<Turn, 5> turns{
      {{}, {Turn::Rule::quarter}, {Turn::Rule::z}, {Turn::Rule::z, 60}, {Turn::Rule::none}}};
  std::vector<TopoDS_Shape> shapes;
  std::vector<NestPart> parts;
  for (int kind = 0; kind < 2; ++kind) {
    parts.push_back(nest_part(body_of(shapes.emplace_back(any_part(random, thickness)))));
    parts.back().quantity = 2;
    parts.back().turn = turns[(GetParam() + kind) % turns.size()];
  }
  const TopoDS_Shape stock = any_stock(random, thickness);
  const std::vector<WallBody> walls{{body_of(stock)}};
  NestOptions options;
  options.search.effort = Effort::fast;
  options.gap = random.chance(0.6) ? random.uniform(0, 1) : 0;
  options.margin = random.chance(0.6) ? random.uniform(0, 1) : 0;
  const Nest found =
      nest(nest_stock(make_container(walls[0].body), walls, parts), parts, options).nest;
  ASSERT_EQ(found.placements.size(), 4);

  std::vector<TopoDS_Shape> solids;
  for (const auto& [part, pose] : found.placements) {
    const TopoDS_Shape solid = at_pose(shapes[part], pose);
    EXPECT_LT(mass_of(BRepAlgoAPI_Cut(solid, stock)), 1e-6);
    EXPECT_GT(
        BRepExtrema_DistShapeShape(solid, guarded_faces(stock, thickness.has_value())).Value(),
        options.margin - 1e-6);
    for (const TopoDS_Shape& other : solids) {
      EXPECT_LT(mass_of(BRepAlgoAPI_Common(solid, other)), 1e-6);
      EXPECT_GT(BRepExtrema_DistShapeShape(solid, other).Value(), options.gap - 1e-6);
    }
    solids.push_back(solid);
  }
}

INSTANTIATE_TEST_SUITE_P(, AnyNest, ::testing::ValuesIn(OneCaseASeed::seeds(15)));

}  // namespace
}  // namespace orbpack::testing
