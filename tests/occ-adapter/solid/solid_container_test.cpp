#include <gtest/gtest.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Builder.hxx>
#include <GCE2d_MakeSegment.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <TopoDS_Wire.hxx>
#include <numbers>
#include <set>
#include <thread>

#include "occ-adapter/solids.h"
#include "occt/topology.h"
#include "orbpack/shapes.h"
#include "solid/face.h"
#include "support/contract.h"

namespace orbpack::testing {
namespace {

/// The name of a test solid, and whether it is taken askew and as B-splines.
class AnySolid : public ::testing::TestWithParam<std::tuple<std::string, bool>> {
 protected:
  static TopoDS_Shape make(TopoDS_Shape (*convert)(const TopoDS_Shape&)) {
    const auto& [name, converted] = GetParam();
    return converted ? askew(convert(test_solid(name))) : test_solid(name);
  }

  /// OpenCASCADE judges the solid as it was made: near a B-spline's pole it misses the nearest
  /// point.
  TopoDS_Shape solid = make([](const TopoDS_Shape& shape) { return shape; });
  std::shared_ptr<const Container> container = container_of(make(as_b_splines), Recognition::off);
  double size = container->bounds().sizes().maxCoeff() / 2;
};

/// Points anywhere, and near the edges and their ends, which include the seams and poles.
std::vector<Vec3> hard_points(const TopoDS_Shape& solid, const Bounds& box) {
  Points random;
  const auto edges = parts_of<TopoDS_Edge>(solid, TopAbs_EDGE);
  std::vector<Vec3> points{box.center()};
  for (int i = 0; i < 8; ++i) {
    points.push_back(random.within(box));
    const BRepAdaptor_Curve edge(edges[std::size_t(random.share() * double(edges.size()))]);
    for (const double share : {0.0, random.share()}) {
      const gp_Pnt on = edge.Value(std::lerp(edge.FirstParameter(), edge.LastParameter(), share));
      points.emplace_back(to_vector(on) + std::pow(0.1, i % 4) * random.direction());
    }
  }
  return points;
}

TEST_P(AnySolid, HasTheDistanceAndSignThatOpenCascadeFinds) {
  const TopoDS_Shape wall = compound_of(parts_of<TopoDS_Shape>(solid, TopAbs_SHELL));
  // The classifier goes by the faces' directions, which may be wrong: see solid/facing.h.
  IntCurvesFace_ShapeIntersector ray;
  ray.Load(wall, Precision::Confusion());
  for (const Vec3& x : hard_points(solid, container->bounds())) {
    const BRepExtrema_DistShapeShape nearest(BRepBuilderAPI_MakeVertex(to_point(x)), wall);
    // Beside a seam, a pole or a crease it may miss a crossing or the nearest point. So five rays
    // vote, and it is also shown the way to our nearest point.
    int votes = 0;
    for (int k = 1; k <= 5; ++k) {
      const gp_Dir way(std::sin(k), std::sin(2.3 * k), std::sin(4.1 * k));
      ray.Perform(gp_Lin(to_point(x), way), 0, Precision::Infinite());
      votes += ray.NbPnt() % 2 == 1 ? 1 : -1;
    }
    const double sign = votes > 0 ? 1 : -1;
    std::vector<Contact> found;
    container->contacts(x, std::abs(container->distance(x)) + 1e-9 * size, found);
    const Vec3 way = -sign * std::ranges::min(found, {}, &Contact::distance).normal;
    double least = nearest.Value();
    ray.Perform(gp_Lin(to_point(x), to_point(way).XYZ()), 0, least);
    for (int hit = 1; hit <= ray.NbPnt(); ++hit) least = std::min(least, ray.WParameter(hit));
    EXPECT_NEAR(container->distance(x), sign * least, 1e-6 * size) << x.transpose();
  }
}

TEST_P(AnySolid, HasTrueCrossingsAndContacts) {
  expect_true_crossings(*container);
  expect_true_sides(*container);
  expect_true_contacts(*container);
}

std::vector<std::string> names() {
  std::vector<std::string> all;
  for (const auto& entry : test_solids()) all.push_back(entry.first);
  return all;
}

INSTANTIATE_TEST_SUITE_P(, AnySolid,
                         ::testing::Combine(::testing::ValuesIn(names()), ::testing::Bool()),
                         [](const auto& test) {
                           return std::get<0>(test.param) +
                                  (std::get<1>(test.param) ? "_as_b_splines" : "");
                         });

TEST(SolidContainer, AgreesWithTheExactContainersAtAnyScaleAndPlace) {
  for (const auto& [scale, away] : {std::pair{1.0, 0.0}, {1e-2, 0.0}, {1e5, 0.0}, {1.0, 1e5}}) {
    const Placement at{Eigen::Translation3d(away, 0, 0) * Eigen::AngleAxisd(1, Vec3(2, 3, 6) / 7)};
    for (const auto& exact :
         {make_ellipsoid(scale * Vec3(5, 3, 4), at), make_sphere(5 * scale, at),
          make_ellipsoid(scale * Vec3(5, 5, 0.25), at),
          make_ellipsoid(scale * Vec3(5, 0.25, 0.25), at), make_box(scale * Vec3(9, 5, 7), at),
          make_cylinder(3 * scale, 9 * scale, at)}) {
      SCOPED_TRACE(::testing::Message()
                   << ::testing::PrintToString(exact->traits().dimensions) << " at " << away);
      const auto general = container_of(make_solid(*exact), Recognition::off);
      EXPECT_NEAR(general->volume() / exact->volume(), 1, 1e-6);
      EXPECT_LT((general->centroid() - exact->centroid()).norm(), 1e-4 * scale);
      EXPECT_LT((general->bounds().min() - exact->bounds().min()).norm(), 1e-6 * scale);
      EXPECT_LT((general->bounds().max() - exact->bounds().max()).norm(), 1e-6 * scale);
      Points random;
      for (int i = 0; i < 400; ++i) {
        // One in four is on an axis, where many points are nearest.
        const Vec3 x = i % 4 == 0   ? at.pose * (Vec3::Unit(i % 3) * i * scale / 80)
                       : i % 4 == 1 ? random.inside(*exact)
                                    : random.within(exact->bounds());
        ASSERT_NEAR(general->distance(x), exact->distance(x), 2e-7 * scale)
            << (at.pose.inverse() * x).transpose();
      }
    }
  }
}

TEST(SolidContainer, ListsEveryWallWithinReach) {
  const auto cube = container_of(test_solid("notched_cube"));
  const auto distances = [&](const Vec3& x, double reach) {
    std::vector<Contact> found;
    cube->contacts(x, reach, found);
    std::set<double> all;
    for (const Contact& contact : found) all.insert(std::round(contact.distance * 1e9) / 1e9);
    return all;
  };
  EXPECT_EQ(distances({-4, -3.5, -3}, 2.5), std::set({1.0, 1.5, 2.0}));
  EXPECT_EQ(distances({-0.3, -0.4, 4}, 2), std::set({0.5, 1.0})) << "the notch's edge, and the top";
  EXPECT_EQ(distances({-1, -2, -2}, 3.1), std::set({3.0})) << "the notch's corner, and two sides";
  EXPECT_EQ(distances({0.6, 1, 2}, 0.1), std::set({-0.6})) << "outside, however far";
}

TEST(SolidContainer, HasAnInwardNormalOnTheWall) {
  const auto cube = container_of(test_solid("notched_cube"));
  std::vector<Contact> found;
  for (const Vec3& x : {Vec3(-5, 1, 2), Vec3(-5, -5, 1), Vec3(-5, -5, -5), Vec3(0, 0, 0)}) {
    cube->contacts(x, 1, found);
    ASSERT_FALSE(found.empty());
    for (const Contact& contact : found) {
      EXPECT_NEAR(contact.normal.norm(), 1, 1e-12);
      EXPECT_GT(cube->distance(x + 0.1 * contact.normal), -1e-6);
    }
  }
}

TEST(SolidContainer, IsTheSameInsideOutAndMirrored) {
  const TopoDS_Shape cone = test_solid("cone");
  gp_Trsf mirror;
  mirror.SetMirror(gp::ZOX());
  for (const TopoDS_Shape& shape :
       {cone.Reversed(), BRepBuilderAPI_Transform(cone, mirror).Shape()}) {
    const auto container = container_of(shape);
    EXPECT_NEAR(container->volume(), 48 * std::numbers::pi, 1e-6);
    EXPECT_NEAR(container->distance({0, 1, 3}), 15 / std::hypot(4, 9), 1e-12);
    EXPECT_NEAR(container->distance({0, 1, -1}), -1, 1e-12);
  }
}

TEST(SolidContainer, IsTheSameWhicheverFacesPointInward) {
  for (const char* name : {"notched_cube", "block_with_void", "crossed_rods", "loft"}) {
    SCOPED_TRACE(name);
    const TopoDS_Shape sound = test_solid(name);
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    int number = 0;
    for (const auto& face : parts_of<TopoDS_Shape>(sound, TopAbs_FACE)) {
      BRep_Builder().Add(shell, number++ % 2 == 0 ? face.Reversed() : face);
    }
    TopoDS_Solid scrambled;
    BRep_Builder().MakeSolid(scrambled);
    BRep_Builder().Add(scrambled, shell);

    const auto expected = container_of(sound);
    const auto container = container_of(scrambled);
    EXPECT_NEAR(container->volume() / expected->volume(), 1, 1e-6);
    Points random;
    for (int i = 0; i < 200; ++i) {
      const Vec3 x = random.within(expected->bounds());
      ASSERT_NEAR(container->distance(x), expected->distance(x), 1e-9) << x.transpose();
    }
    expect_true_crossings(*container);
    expect_true_contacts(*container);
  }
}

TEST(SolidContainer, SeesEveryTurnOfAFaceThatGoesRoundTwice) {
  // A band around a cylinder of radius 4, 2 high, that climbs by 3 in each of two turns.
  const Handle(Geom_Surface) cylinder = new Geom_CylindricalSurface(gp::XOY(), 4);
  const double end = 4 * std::numbers::pi;
  const std::array<gp_Pnt2d, 4> corners{{{0, 0}, {end, 6}, {end, 8}, {0, 2}}};
  BRepBuilderAPI_MakeWire outline;
  for (int i = 0; i < 4; ++i) {
    outline.Add(BRepBuilderAPI_MakeEdge(GCE2d_MakeSegment(corners[i], corners[(i + 1) % 4]).Value(),
                                        cylinder));
  }
  const Face band(BRepBuilderAPI_MakeFace(cylinder, outline),
                  Accuracy({Vec3(-4, -4, 0), Vec3(4, 4, 8)}), 1e-6);
  for (const auto& [z, count] : {std::pair{2.5, 1U}, {4.0, 0U}, {5.5, 1U}}) {
    std::vector<Contact> found;
    Vec2 hint = Vec2::Zero();
    band.touch(0, {Vec3(-3.5, 0, z), 1, found}, hint);
    EXPECT_EQ(found.size(), count) << z;
  }
}

TEST(SolidContainer, GivesThreadsTheSameAnswers) {
  const auto container = container_of(test_solid("loft"));
  const auto sum = [&] {
    Points random;
    double total = 0;
    for (int i = 0; i < 3000; ++i) total += container->distance(random.within(container->bounds()));
    return total;
  };
  const double alone = sum();
  const std::jthread other([&] { EXPECT_EQ(sum(), alone); });
  EXPECT_EQ(sum(), alone);
}

}  // namespace
}  // namespace orbpack::testing
