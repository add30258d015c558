#include <gtest/gtest.h>

#include <BRepCheck_Analyzer.hxx>

#include "orbpack/body.h"
#include "orbpack/shapes.h"

namespace orbpack {
namespace {

TEST(MakeSolid, IsValidAndRecognizedAsItsContainerInAnyPose) {
  const Placement at{Eigen::Translation3d(100, -40, 7) *
                     Eigen::AngleAxisd(0.4, Vec3(1, 2, 3).normalized())};
  for (const auto& exact : {make_ellipsoid({3, 5, 2}, at), make_ellipsoid({1, 0.05, 0.05}, at),
                            make_sphere(2, at), make_box({1, 2, 3}, at), make_cylinder(2, 7, at)}) {
    SCOPED_TRACE(exact->traits().kind);
    const TopoDS_Shape solid = make_solid(*exact);
    EXPECT_TRUE(BRepCheck_Analyzer(solid).IsValid());
    const auto found = make_container(bodies_of(solid).at(0));
    EXPECT_EQ(found->traits().kind, exact->traits().kind);
    EXPECT_EQ(found->traits().deviation, 0);
    EXPECT_NEAR(found->volume() / exact->volume(), 1, 1e-10);
    const Vec3 x = at.pose * Vec3(0.3, 0.4, 0.5);
    EXPECT_NEAR(found->distance(x), exact->distance(x), 1e-10);
  }
}

}  // namespace
}  // namespace orbpack
