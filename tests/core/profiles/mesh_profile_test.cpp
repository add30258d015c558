#include "orbpack/mesh_profile.h"

#include <gtest/gtest.h>

#include "support/meshes.h"
#include "support/parts.h"
#include "support/regions.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

/// Unit cubes, in layers from the bottom up, each of rows that are split by spaces.
Mesh mesh_of_cubes(const std::vector<std::string>& layers) {
  Mesh cubes;
  for (std::size_t z = 0; z < layers.size(); ++z) {
    const std::size_t row = layers[z].find(' ') + 1;
    for (std::size_t k = 0; k < layers[z].size(); ++k) {
      const std::size_t y = k / row;
      if (layers[z][k] == '#') cubes = with_cube(std::move(cubes), Vec3(k % row, y, z), 1);
    }
  }
  return closed_mesh(cubes);
}

Mesh in_single_precision(const Pose& pose, Mesh mesh) {
  for (Vec3& x : mesh.vertices) x = (pose * x).cast<float>().cast<double>();
  return mesh;
}

TEST(Shadow, OfABoxIsExact) {
  const Region shadow = shadow_of(brick(0.1, 30.7, 3));
  ASSERT_EQ(segments_of(shadow).size(), 4);
  EXPECT_TRUE(bounds_of(shadow).isApprox({Vec2(0, 0), Vec2(0.1, 30.7)}, 1e-14));
}

TEST(Shadow, HasTheHolesThatAreSeenThrough) {
  const Region frame = shadow_of(picture_frame(10, 6, 2));
  EXPECT_EQ(frame.size(), 2);
  EXPECT_NEAR(area_of(frame), 64, 1e-12);
  Mesh ring = ring_mesh(60, 0);
  EXPECT_NEAR(area_of(shadow_of(ring)), 32 * 30 * std::sin(M_PI / 30), 1e-9);
  for (Vec3& x : ring.vertices) x = Eigen::AngleAxisd(1.3, Vec3::UnitX()) * x;
  const Region aslant = shadow_of(ring);
  EXPECT_EQ(aslant.size(), 1);
  for (std::size_t k = 0; k < ring.vertices.size(); k += 7) {
    const Vec2 x = ring.vertices[k].head<2>();
    EXPECT_TRUE(contains(aslant, x) || boundary_distance(aslant, x) < 1e-5);
  }
}

TEST(FlatMesh, HasItsPocketsInAnyPoseAndInSinglePrecision) {
  // A through hole, a step along the top, a pocket of two in the top and one of one below.
  const Mesh panel = mesh_of_cubes(
      {"######### #.###.### ######### #########", "######### #.####### ######### #########",
       "######### #.#.##### ###.##### #########", "#######.. #.#.###.. ###.###.. #######.."});
  Random random(test_seed());
  for (int round = 0; round < 20; ++round) {
    SCOPED_TRACE(round);
    Pose pose(random.rotation());
    pose.translation() = 30 * random.in_cube();
    const Mesh mesh = in_single_precision(pose, panel);
    const FlatShape shape = flat_shape(mesh, pose.linear().col(2));
    EXPECT_NEAR(shape.thickness, 4, 1e-4);
    ASSERT_EQ(segments_of(shape.profile.region).size(), 8);
    EXPECT_NEAR(area_of(shape.profile.region), 35, 1e-3);
    EXPECT_NEAR((shape.frame.inverse() * pose.translation()).z(), 0, 1e-4);
    EXPECT_FALSE(contains(shape.profile.region,
                          (shape.frame.inverse() * pose * Vec3(1.5, 1.5, 0)).head<2>()));
    ASSERT_EQ(shape.profile.pockets.size(), 3);
    for (const auto& [k, depth, area] : {std::array{0, 1, 8}, {1, 2, 2}, {2, 1, 1}}) {
      const Pocket& pocket = shape.profile.pockets[k];
      EXPECT_EQ(pocket.side, k < 2 ? Pocket::Side::top : Pocket::Side::bottom);
      EXPECT_NEAR(pocket.depth, depth, 1e-4);
      EXPECT_NEAR(area_of(pocket.region), area, 1e-3);
      EXPECT_EQ(segments_of(pocket.region).size(), 4);
    }
  }
}

TEST(FlatMesh, HasNoPocketUnderARoof) {
  const FlatShape shape =
      flat_shape(mesh_of_cubes({"#### ####", "#... #...", "##.. ##.."}), Vec3::UnitZ());
  ASSERT_EQ(shape.profile.pockets.size(), 1);
  EXPECT_TRUE(bounds_of(shape.profile.pockets[0].region).isApprox({Vec2(2, 0), Vec2(4, 2)}));
}

TEST(FlatMesh, TakesTheFirstAxisInItsPlane) {
  const FlatShape shape = flat_shape(brick(2, 30, 40), -Vec3::UnitX());
  EXPECT_EQ(shape.thickness, 2);
  EXPECT_EQ(Vec3(shape.frame.linear().col(0)), Vec3::UnitY());
  EXPECT_EQ(shape.frame.linear().determinant(), 1);
  EXPECT_EQ(bounds_of(shape.profile.region).sizes(), Vec2(30, 40));
  EXPECT_TRUE(shape.profile.pockets.empty());
}

}  // namespace
}  // namespace orbpack::testing
