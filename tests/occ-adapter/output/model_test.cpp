#include <gmock/gmock.h>

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>

#include "models.h"
#include "orbpack/errors.h"

namespace orbpack::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(MakeShape, GivesBallsOfOneGeometryAndThenTheContainer) {
  for (const bool halves : {false, true}) {
    Model model = grid_model(2);
    model.halves = halves;
    const TopoDS_Shape shape = make_shape(model);
    const auto solids = pieces_of(shape, TopAbs_SOLID);
    EXPECT_TRUE(is_valid(shape));
    ASSERT_EQ(solids.size(), 9);
    EXPECT_TRUE(solids[0].IsPartner(solids[7]));
    EXPECT_EQ(pieces_of(solids[7], TopAbs_FACE).size(), halves ? 2 : 1);
    EXPECT_NEAR(volume_of(solids[7]), ball_volume(1), 1e-9);
    EXPECT_NEAR(volume_of(solids[8]), 216, 1e-9);
  }
}

/// A large octahedron and a small one, which is either a void in it or a piece beside it.
Body two_octahedra(bool nested) {
  Mesh mesh = octahedron(Vec3::Zero(), 9);
  const Mesh small = octahedron({nested ? -4.0 : -40.0, 0, 0}, 1);
  mesh.vertices.insert(mesh.vertices.end(), small.vertices.begin(), small.vertices.end());
  for (const auto& [a, b, c] : small.triangles) {
    mesh.triangles.push_back({a + 6, (nested ? c : b) + 6, (nested ? b : c) + 6});
  }
  return {"", mesh};
}

TEST(MakeShape, HollowsOutAMeshThatHasAVoid) {
  const TopoDS_Shape solid = make_shape({{1, {{2, 0, 0}}}, {}, two_octahedra(true), true});
  EXPECT_TRUE(is_valid(solid));
  EXPECT_EQ(pieces_of(solid, TopAbs_SHELL).size(), 3);
  EXPECT_NEAR(volume_of(solid), 972 - 4.0 / 3 - ball_volume(1), 1e-7);
}

TEST(Scaled, KeepsThePivotAndLeavesTheOriginal) {
  const Body cube{"cube", BRepPrimAPI_MakeBox(2, 2, 2).Shape()};
  for (const Body& body : {cube, Body{"mesh", octahedron({1, 1, 1}, 1)}}) {
    const Body larger = scaled(body, 3, {2, 0, 0});
    EXPECT_EQ(larger.name, body.name);
    EXPECT_TRUE(measure(larger).bounds.isApprox(Bounds(Vec3(-4, 0, 0), Vec3(2, 6, 6)), 1e-6));
    EXPECT_NEAR(measure(larger).volume, 27 * measure(body).volume, 1e-6);
  }
}

TEST(WriteBrep, ReadsBackWithOneSphere) {
  std::istringstream text(written(write_brep, grid_model(2)));
  TopoDS_Shape shape;
  BRepTools::Read(shape, text, BRep_Builder());
  EXPECT_EQ(packing_of(shape).centers, grid_model(2).packing.centers);
  const auto solids = pieces_of(shape, TopAbs_SOLID);
  EXPECT_TRUE(solids.at(0).IsPartner(solids.at(7)));
}

TEST(CheckLimits, NamesTheLimit) {
  const auto refuses = [](ModelFormat format, const Model& model, std::size_t count,
                          const char* cause) {
    EXPECT_THAT([&] { check_limits(format, model, count); },
                ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  Model model;
  EXPECT_NO_THROW(check_limits(ModelFormat::step, model, 250'000));
  EXPECT_NO_THROW(check_limits(ModelFormat::stl, model, 500'000));
  EXPECT_NO_THROW(check_limits(ModelFormat::glb, model, 10'000'000));
  refuses(ModelFormat::step, model, 250'001, "limit of 250000 solids");
  refuses(ModelFormat::stl, model, 500'001, "limit of 40000000 triangles");

  model.cavities = true;
  refuses(ModelFormat::glb, model, 1, "cavities need a container");

  model.container = two_octahedra(false);
  refuses(ModelFormat::step, model, 1, "the container is a mesh in 2 separate pieces");

  Mesh mesh = octahedron(Vec3::Zero(), 1);
  mesh.triangles.resize(50'001);
  model.container = Body{"", mesh};
  refuses(ModelFormat::brep, model, 1, "the container is a mesh of 50001 triangles");
  EXPECT_NO_THROW(check_limits(ModelFormat::stl, model, 1));
}

}  // namespace
}  // namespace orbpack::testing
