#include "orbpack/space.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <numbers>

#include "occ-adapter/solids.h"
#include "occ-adapter/space/vessels.h"
#include "occt/topology.h"
#include "orbpack/open_bodies.h"
#include "orbpack/pack.h"
#include "orbpack/triangulate.h"
#include "support/contract.h"
#include "support/refusal.h"
#include "support/shared_data.h"

namespace orbpack::testing {
namespace {

using std::numbers::pi;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

const Shaping inside{true, std::nullopt, {}};

Space held_by(const TopoDS_Shape& shape) {
  return make_space(bodies_of(shape, Role::vessel), inside);
}

/// As an STL file gives it.
Body faceted(const TopoDS_Shape& shape) {
  Mesh mesh = triangulate({"", shape});
  for (Vec3& x : mesh.vertices) x = x.cast<float>().cast<double>();
  return {"", mend(mesh, Role::vessel).mesh};
}

Packing quick_packing(const Container& container, double radius) {
  Options options;
  options.radius = radius;
  options.effort = Effort::fast;
  options.method = Method::lattice;
  options.stacking = "fcc";
  return pack(container, options).packing;
}

/// The same sides everywhere, and the same distances where a ball could be.
void expect_same(const Container& found, const Container& wanted, double tolerance) {
  Points random;
  const Bounds box = found.bounds().merged(wanted.bounds());
  for (int i = 0; i < 300; ++i) {
    const Vec3 x = random.within(box);
    const double depth = wanted.distance(x);
    if (std::abs(depth) < 0.5) continue;
    ASSERT_NEAR(std::max(found.distance(x), 0.0), std::max(depth, 0.0), tolerance) << x.transpose();
  }
}

class Inside : public ::testing::TestWithParam<std::string> {};

TEST_P(Inside, IsTheKnownInnerSolidHoweverItIsTurned) {
  const auto [shape, inner] = test_vessels().at(GetParam())();
  for (const bool turned : {false, true}) {
    SCOPED_TRACE(turned);
    const Space wanted = make_space(bodies_of(turned ? askew(inner) : inner));
    const double volume = wanted.oracle->volume();

    const Space found = held_by(turned ? askew(shape) : shape);
    EXPECT_NEAR(found.oracle->volume(), volume, 1e-5 * volume);
    EXPECT_EQ(found.oracle->traits().kind, wanted.oracle->traits().kind);
    EXPECT_THAT(found.body().notices, IsEmpty());
    expect_same(*found.oracle, *wanted.oracle, 1e-6);

    const Space of_mesh = make_space({faceted(turned ? askew(shape) : shape)}, inside);
    EXPECT_NEAR(of_mesh.oracle->volume(), volume, 5e-3 * volume);
    EXPECT_THAT(of_mesh.body().notices, IsEmpty());
    expect_same(*of_mesh.oracle, *wanted.oracle, 0.15);
  }
}

std::vector<std::string> vessel_names() {
  std::vector<std::string> names;
  for (const auto& [name, make] : test_vessels()) names.push_back(name);
  return names;
}

INSTANTIATE_TEST_SUITE_P(Vessels, Inside, ::testing::ValuesIn(vessel_names()),
                         [](const auto& each) { return each.param; });

TEST(Space, ARoundLipOnASlantIsClosedAtItsTop) {
  const auto [shape, inner] = test_vessels().at("slanted_cup")();
  BRepFilletAPI_MakeFillet fillet(shape);
  for (const auto& edge : parts_of<TopoDS_Edge>(shape, TopAbs_EDGE)) {
    if (BRepAdaptor_Curve(edge).GetType() == GeomAbs_Ellipse) fillet.Add(1.3, edge);
  }
  const double volume = pi * 30 * 30 * 70;
  EXPECT_NEAR(held_by(askew(fillet)).oracle->volume(), volume, 3e-3 * volume);
}

TEST(Space, AWindowInAThinWallGetsAWarpedLid) {
  const TopoDS_Shape cup = test_vessels().at("cup")().shape;
  const Space space = held_by(BRepAlgoAPI_Cut(cup, shaft({0, 0, 50}, {0, 60, 50}, 20)));
  EXPECT_NEAR(space.oracle->volume(), pi * 40 * 40 * 98, 1e4);
  EXPECT_NEAR(space.oracle->distance({3, -30, 60}), 40 - std::hypot(3, 30), 1e-9);
  EXPECT_NEAR(space.oracle->distance({0, 0, 90}), 10, 1e-9);
  EXPECT_LT(space.oracle->distance({0, 43, 50}), 0);
  EXPECT_THAT(space.body().notices, ElementsAre(HasSubstr("approximate")));
}

TEST(Space, SolidsMakeAVesselTogether) {
  const TopoDS_Shape tube =
      BRepAlgoAPI_Cut(shaft({0, 0, 0}, {0, 0, 50}, 22), shaft({0, 0, 0}, {0, 0, 50}, 20));
  const Space space = held_by(
      compound_of({tube, block({-30, -30, -2}, {30, 30, 5}), shaft({0, 0, 20}, {0, 0, 30}, 4)}));
  EXPECT_NEAR(space.oracle->volume(), pi * (400 * 45 - 16 * 10), 1e-2);
  EXPECT_NEAR(space.oracle->distance({0, 0, 25}), -4, 1e-9);
}

TEST(Space, WhatHoldsNothingIsRefused) {
  const TopoDS_Shape bracket =
      BRepAlgoAPI_Cut(block({0, 0, 0}, {40, 40, 40}), block({2, -1, 2}, {41, 41, 41}));
  EXPECT_REFUSED(held_by(bracket), "no hollow in the shape; without it");
  EXPECT_REFUSED(held_by(parts_of<TopoDS_Face>(bracket, TopAbs_FACE)[0]),
                 "no lids close the open shell");
  EXPECT_FALSE(looks_like_vessel(bodies_of(bracket)[0], *container_of(bracket), 0.1));
  const TopoDS_Shape ring =
      BRepAlgoAPI_Cut(shaft({0, 0, 0}, {0, 0, 10}, 22), shaft({0, 0, 0}, {0, 0, 10}, 20));
  EXPECT_FALSE(looks_like_vessel(bodies_of(ring)[0], *container_of(ring), 0.1));
  const TopoDS_Shape mug = test_vessels().at("mug")().shape;
  EXPECT_TRUE(looks_like_vessel(bodies_of(mug)[0], *container_of(mug), 1));
}

TEST(Space, ALevelCutsSolidsAndMeshes) {
  const TopoDS_Shape hopper = test_vessels().at("hopper")().shape;
  const double volume = pi * (100 * 16 + 22.5 * (100 + 300 + 900) / 3);
  for (const Body& body : {bodies_of(hopper)[0], faceted(hopper)}) {
    const Space space = make_space({body}, {true, 38.5, {}});
    EXPECT_NEAR(space.oracle->volume(), volume, 5e-3 * volume);
    EXPECT_LT((space.oracle->bounds().max() - Vec3(30, 30, 38.5)).norm(), 0.1);
    EXPECT_NEAR(space.oracle->distance({0, 0, 35.5}), 3, 1e-9);
    EXPECT_THAT(space.body().notices, IsEmpty());
  }
  const std::vector<Body> cube = bodies_of(block({0, 0, 0}, {9, 9, 9}));
  EXPECT_EQ(make_space(cube, {false, 4, {}}).oracle->traits().kind, "box");
  EXPECT_THAT(make_space(cube, {false, 10, {}}).notices, ElementsAre(HasSubstr("cuts nothing")));
  EXPECT_REFUSED(make_space(cube, {false, 0, {}}), "it reaches from z = ");
}

TEST(Space, ObstaclesLeaveWhatABooleanWould) {
  const TopoDS_Shape tank = shaft({0, 0, 0}, {0, 0, 100}, 50);
  const TopoDS_Shape stirrer =
      BRepAlgoAPI_Fuse(shaft({0, 0, 10}, {0, 0, 130}, 5), block({-35, -2, 20}, {35, 2, 40}));
  const auto wanted = container_of(BRepAlgoAPI_Cut(tank, stirrer));
  const Space space = make_space(bodies_of(tank), {false, std::nullopt, bodies_of(stirrer)});
  expect_same(*space.oracle, *wanted, 1e-9);
  expect_true_contacts(*space.oracle);
  expect_true_crossings(*space.oracle);
  EXPECT_NEAR(space.oracle->volume(), wanted->volume(), 2e-4 * wanted->volume());
  EXPECT_NEAR(measure(space.body()).volume, wanted->volume(), 1e-3);
  EXPECT_TRUE(certify(*wanted, quick_packing(*space.oracle, 9)).valid());
  const std::vector<WallBody> walls = space.walls();
  ASSERT_EQ(walls.size(), 2U);
  EXPECT_TRUE(walls[0].holds && !walls[1].holds);

  // In the corner between the shaft and the blade, both touch.
  std::vector<Contact> contacts;
  space.oracle->contacts({9, 0, 44}, 5, contacts);
  for (const Vec3& normal : {Vec3(1, 0, 0), Vec3(0, 0, 1)}) {
    EXPECT_TRUE(
        std::ranges::any_of(contacts, [&](auto& it) { return it.normal.isApprox(normal); }));
  }
}

TEST(Space, ASheetIsAnObstacleFromBothSidesAndAtItsEdge) {
  const TopoDS_Shape face = parts_of<TopoDS_Face>(block({20, 0, 0}, {30, 40, 20}), TopAbs_FACE)[0];
  for (const Body& sheet : {bodies_of(face, Role::obstacle)[0], faceted(face)}) {
    const Space space =
        make_space(bodies_of(block({0, 0, 0}, {40, 40, 40})), {false, std::nullopt, {sheet}});
    EXPECT_NEAR(space.oracle->volume(), 64000, 1e-6);
    EXPECT_NEAR(space.oracle->distance({18, 20, 10}), 2, 1e-9);
    EXPECT_NEAR(space.oracle->distance({23, 20, 10}), 3, 1e-9);
    EXPECT_NEAR(space.oracle->distance({23, 20, 24}), 5, 1e-9);
    expect_true_contacts(*space.oracle);
    EXPECT_THAT(space.body().notices, ElementsAre(HasSubstr("not cut out")));
  }
}

TEST(Space, AFinOfAnObstacleAndItsDeviationCount) {
  Body obstacle = faceted(block({0, 0, 0}, {10, 10, 10}));
  Mesh& mesh = std::get<Mesh>(obstacle.geometry);
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), {{10, 0, 5}, {30, 5, 5}, {10, 10, 5}});
  mesh.barriers.push_back({first, first + 1, first + 2});
  mesh.deviation = 0.01;
  const Space space = make_space(bodies_of(block({-50, -50, -50}, {50, 50, 50})),
                                 {false, std::nullopt, {obstacle}});
  EXPECT_NEAR(space.oracle->distance({20, 5, 7}), 2, 1e-9);
  EXPECT_EQ(space.oracle->traits().deviation, 0.01);
}

TEST(Space, MeshesThatCutThroughEachOtherMakeAVesselTogether) {
  const Space space =
      make_space({faceted(block({-1, -1, -1}, {51, 51, 2})), faceted(block({0, 0, 0}, {2, 50, 40})),
                  faceted(block({48, 0, 0}, {50, 50, 40})), faceted(block({-1, 1, 0}, {51, 2, 40})),
                  faceted(block({-1, 48, 0}, {51, 49, 40}))},
                 inside);
  EXPECT_NEAR(space.oracle->volume(), 46 * 46 * 38, 1e-3);
}

TEST(Space, TheOpenVesselsOfSimulatorsHoldBalls) {
  SKIP_WITHOUT_SHARED_DATA();
  for (const auto& [name, volume] :
       {std::pair{"liggghts_box.stl", 0.16}, {"chrono_silo.obj", pi * 100 * 30}}) {
    const auto bodies = read_bodies(shared_file("cad/rough") / name, 1, Role::vessel);
    const auto space = make_space(bodies, inside).oracle;
    EXPECT_NEAR(space->volume(), volume, 0.03 * volume) << name;
    EXPECT_GT(quick_packing(*space, std::cbrt(space->volume()) / 10).centers.size(), 50U) << name;
  }
}

}  // namespace
}  // namespace orbpack::testing
