#include "occ-adapter/solids.h"
#include "orbpack/certify.h"
#include "orbpack/pack.h"
#include "support/shared_data.h"

// The solver and the general oracle together.

namespace orbpack::testing {
namespace {

Packing packed(const Container& container, std::optional<std::size_t> count,
               std::optional<double> radius = {}) {
  Options options;
  options.count = count;
  options.radius = radius;
  options.effort = Effort::fast;
  Packing packing = pack(container, options).packing;
  EXPECT_TRUE(certify(container, packing).valid());
  return packing;
}

TEST(PackSolids, LosesNothingOnTheGeneralPath) {
  for (const char* name : {"cube", "cylinder", "ellipsoid"}) {
    const TopoDS_Shape solid = as_b_splines(test_solid(name));
    const auto exact = container_of(solid);
    const Packing general = packed(*container_of(solid, Recognition::off), 9);
    EXPECT_NEAR(general.radius / packed(*exact, 9).radius, 1, 1e-3) << name;
    EXPECT_GT(certify(*exact, general).least_margin, -1e-7) << name;
  }
}

TEST(PackSolids, FillsShapesThatAreNotConvex) {
  EXPECT_NEAR(packed(*container_of(test_solid("half_ellipsoid")), 1).radius, 2, 0.1);
  EXPECT_GT(packed(*container_of(test_solid("block_with_void")), 20).radius, 1.2);
  EXPECT_NEAR(packed(*container_of(test_solid("thin_shell")), 30).radius, 0.25, 1e-6);
  const Packing ends = packed(*container_of(test_solid("dumbbell")), 8);
  EXPECT_EQ(std::ranges::count_if(ends.centers, [](const Vec3& c) { return c.z() > 0; }), 4);
}

TEST(PackSolids, FindsTheKnownFitsInRealFiles) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto read = [](const char* name) {
    return make_container(read_bodies(shared_file("cad") / name).at(0));
  };
  EXPECT_NEAR(packed(*read("cube_inventor.igs"), 27).radius, 10.0 / 6, 1e-9);
  EXPECT_EQ(packed(*read("torus_freecad.stp"), {}, 1.99).centers.size(), 15U);
}

}  // namespace
}  // namespace orbpack::testing
