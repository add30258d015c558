#include "orbpack/triangulate.h"

#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <algorithm>
#include <set>

#include "models.h"
#include "output/sphere_mesh.h"
#include "support/shared_data.h"

namespace orbpack::testing {
namespace {

/// Whether each edge is passed once in each direction.
bool is_watertight(const Mesh& mesh) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> sides;
  for (const auto& [a, b, c] : mesh.triangles) sides.insert({{a, b}, {b, c}, {c, a}});
  return sides.size() == 3 * mesh.triangles.size() && std::ranges::all_of(sides, [&](auto side) {
           return sides.contains({side.second, side.first});
         });
}

void expect_faithful_mesh(const Body& body) {
  const Mesh mesh = triangulate(body);
  EXPECT_TRUE(is_watertight(mesh));
  EXPECT_NEAR(volume_of(mesh) / measure(body).volume, 1, 0.01);
}

TEST(Triangulate, ClosesSeamsAndLeavesTheShapeAlone) {
  const TopoDS_Shape torus = BRepPrimAPI_MakeTorus(5, 2);
  expect_faithful_mesh({"", torus});
  EXPECT_FALSE(BRepTools::Triangulation(torus, 1e9));
}

TEST(Triangulate, ClosesTheSamples) {
  for (const std::string name : {"ellipsoid", "spheroid", "billet", "valve-ball"}) {
    SCOPED_TRACE(name);
    expect_faithful_mesh(read_bodies(ORBPACK_SAMPLES_DIR "/" + name + ".step").at(0));
  }
}

TEST(Triangulate, LeavesNoHoleWhereTheMesherSkipsAFace) {
  SKIP_WITHOUT_SHARED_DATA();
  expect_faithful_mesh(read_bodies(shared_file("cad/cone_fusion_inch.step")).at(0));
}

TEST(SphereMesh, IsClosedAndCoarserForMoreCopies) {
  const Mesh fine = output::sphere_mesh(2, 1);
  EXPECT_TRUE(is_watertight(fine));
  EXPECT_NEAR(volume_of(fine) / ball_volume(2), 0.998, 0.001);
  for (const Vec3& x : fine.vertices) ASSERT_NEAR(x.norm(), 2, 1e-14);
  EXPECT_EQ(output::sphere_mesh(2, 1'000'000).triangles.size(), 80);
}

}  // namespace
}  // namespace orbpack::testing
