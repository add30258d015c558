#include "core/containers/mesh/damage.h"
#include "orbpack/mending.h"
#include "support/contract.h"
#include "support/meshes.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

Mesh unit_cube() { return with_cube({}, Vec3::Zero(), 1); }

TEST(ClosedMesh, WeldsRoundingButNotCracks) {
  EXPECT_EQ(closed_mesh(shaken_apart(unit_cube(), 2e-6)).vertices.size(), 8U);
  EXPECT_REFUSED(closed_mesh(shaken_apart(unit_cube(), 1e-3)), "36 edges of the mesh are open");
}

TEST(ClosedMesh, KeepsDetailBelowTheWeldDistanceIfItIsClosed) {
  EXPECT_EQ(closed_mesh(with_cube(unit_cube(), {2, 0, 0}, 1e-7)).vertices.size(), 16U);
}

TEST(ClosedMesh, DropsCollapsedTriangles) {
  Mesh mesh = unit_cube();
  mesh.triangles.push_back({0, 0, 5});
  EXPECT_EQ(closed_mesh(mesh).triangles.size(), 12U);
}

TEST(ClosedMesh, SaysWhereItIsOpen) {
  Mesh mesh = unit_cube();
  mesh.triangles.resize(10);
  EXPECT_FAILS(closed_mesh(mesh), NotClosed,
               "4 edges of the mesh are open, one from (1, 1, 0) to (1, 0, 0)");
}

TEST(ClosedMesh, RefusesAMalformedMesh) {
  EXPECT_REFUSED(closed_mesh({}), "it has no faces");
  Mesh mesh = unit_cube();
  mesh.vertices[3].y() = NAN;
  EXPECT_REFUSED(closed_mesh(mesh), "NaN");
  mesh.vertices[3].y() = 1e300;
  EXPECT_REFUSED(closed_mesh(mesh), "out of range");
  mesh.vertices.pop_back();
  EXPECT_REFUSED(closed_mesh(mesh), "a missing vertex");
}

}  // namespace
}  // namespace orbpack::testing
