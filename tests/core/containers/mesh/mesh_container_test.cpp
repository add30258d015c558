#include <numbers>

#include "containers/mesh/triangle.h"
#include "orbpack/shapes.h"
#include "support/contract.h"
#include "support/meshes.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

/// The distance to every triangle, signed by the solid angle that they all subtend.
double brute_distance(const Mesh& mesh, const Vec3& x) {
  double least = INFINITY;
  double angle = 0;
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const Triangle triangle(mesh, t);
    least = std::min(least, (triangle.nearest(x).point - x).norm());
    const Vec3 a = (triangle.a - x).normalized();
    const Vec3 b = (triangle.b - x).normalized();
    const Vec3 c = (triangle.c - x).normalized();
    angle += 2 * std::atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
  }
  return angle > 2 * std::numbers::pi ? least : -least;
}

TEST(MeshContainer, OfACubeIsTheExactBox) {
  const auto mesh = make_mesh_container(with_cube({}, {-1, -1, -1}, 2));
  const auto box = make_box({2, 2, 2});
  EXPECT_NEAR(mesh->volume(), 8, 1e-12);
  EXPECT_TRUE(mesh->bounds().isApprox(box->bounds()));
  Points random;
  for (int i = 0; i < 1000; ++i) {
    Vec3 x = 4 * random.share() * random.direction();
    if (i % 2 == 0) x = (2 * x).array().round() / 2;  // On faces, edges, diagonals and corners.
    ASSERT_NEAR(mesh->distance(x), box->distance(x), 1e-12) << x.transpose();
  }
  expect_true_crossings(*mesh);
}

TEST(MeshContainer, MatchesBruteForceHoweverItsTrianglesAreTurned) {
  const Mesh ring = ring_mesh(12, 0.6);
  Points random;
  Mesh scrambled = ring;
  for (auto& triangle : scrambled.triangles) {
    if (random.share() < 0.6) std::swap(triangle[0], triangle[1]);
  }
  const auto container = make_mesh_container(scrambled);
  EXPECT_NEAR(container->volume(), make_mesh_container(ring)->volume(), 1e-9);
  for (int i = 0; i < 40; ++i) {
    const Vec3 x = i % 2 == 0 ? random.within(container->bounds())
                              : ring.vertices[3 * i] + 0.01 * random.direction();
    ASSERT_NEAR(container->distance(x), brute_distance(ring, x), 1e-12);
  }
}

TEST(MeshContainer, HasTrueCrossingsAndContactsCoarseOrFine) {
  for (const Mesh& mesh : {ring_mesh(7, 0.6), ring_mesh(40, 0.6), ring_mesh(100, 0)}) {
    const auto container = make_mesh_container(mesh);
    expect_true_crossings(*container);
    expect_true_contacts(*container);
  }
}

TEST(MeshContainer, TakesAnInnerShellForAVoidAndOneInThatForAnIsland) {
  const auto nest = make_mesh_container(
      with_cube(with_cube(with_cube({}, {0, 0, 0}, 10), {2, 2, 2}, 6), {3, 3, 3}, 2));
  EXPECT_NEAR(nest->volume(), 1000 - 216 + 8, 1e-9);
  EXPECT_NEAR(nest->centroid().x(), 5 - 8.0 / 792, 1e-12);
  EXPECT_NEAR(nest->distance({1.5, 5, 5}), 0.5, 1e-12);
  EXPECT_NEAR(nest->distance({7, 5, 5}), -1, 1e-12);
  EXPECT_NEAR(nest->distance({4, 4, 4}), 1, 1e-12);
  expect_true_contacts(*nest);
}

TEST(MeshContainer, CopesWithManyShellsAndWithShellsThatTouchOrOverlap) {
  Mesh stairs;
  for (int i = 0; i < 20; ++i) stairs = with_cube(stairs, Vec3(i, i, 0), 1);
  EXPECT_NEAR(make_mesh_container(stairs)->volume(), 20, 1e-9);
  const auto overlapping =
      make_mesh_container(with_cube(with_cube({}, {0, 0, 0}, 4), {2, 1, 1}, 4));
  EXPECT_NEAR(overlapping->distance({1.5, 2, 2}), 0.5, 1e-12);
  EXPECT_NEAR(overlapping->distance({3, 2.5, 2.5}), 1, 1e-12);
  EXPECT_NEAR(overlapping->volume(), 128 - 18, 1e-9);
  expect_true_contacts(*overlapping);
  expect_true_crossings(*overlapping);
}

TEST(MeshContainer, HasAWindingNumberThatAgreesWithItsDistance) {
  for (const Mesh& mesh :
       {ring_mesh(60, 0.6), with_cube(with_cube({}, {0, 0, 0}, 10), Vec3::Constant(0.01), 9.98)}) {
    expect_true_sides(*make_mesh_container(mesh));
  }
}

TEST(MeshContainer, RefusesAFlatMesh) {
  const Mesh flat{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}, {2, 1, 0}}};
  EXPECT_REFUSED(make_mesh_container(flat), "3 edges of the mesh are open");
}

}  // namespace
}  // namespace orbpack::testing
