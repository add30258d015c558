#include "orbpack/vessel.h"

#include <gtest/gtest.h>

#include "containers/wrapper.h"
#include "orbpack/mending.h"
#include "orbpack/mesh_tools.h"
#include "run/random.h"
#include "support/meshes.h"
#include "support/seed.h"

namespace orbpack::testing {
namespace {

/// Open at the top, from the origin to 1, 1, 1.
Mesh open_cube() {
  Mesh mesh = with_cube({}, Vec3::Zero(), 1);
  mesh.triangles.erase(mesh.triangles.begin() + 2, mesh.triangles.begin() + 4);
  return mesh;
}

void add_rectangle(Mesh& mesh, const Vec3& corner, const Vec3& u, const Vec3& v) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), {corner, corner + u, corner + u + v, corner + v});
  mesh.triangles.push_back({first, first + 1, first + 2});
  mesh.triangles.push_back({first, first + 2, first + 3});
}

TEST(Hold, AnOpenShellHoldsTheSameHoweverItIsTurnedAndWound) {
  Random random(test_seed());
  for (int trial = 0; trial < 20; ++trial) {
    Mesh mesh = open_cube();
    const Eigen::Matrix3d rotation = random.rotation();
    for (Vec3& x : mesh.vertices) x = rotation * x;
    for (auto& triangle : mesh.triangles) {
      if (random.chance(0.5)) std::swap(triangle[0], triangle[1]);
    }
    const Hold hold = hold_of(mesh, VesselWall::sheet).value_or(Hold());
    EXPECT_NEAR(hold.volume, 1, 1e-12);
    ASSERT_EQ(hold.lids.size(), 1U);
    EXPECT_TRUE(hold.lids[0].flat && hold.lids[0].normal.isApprox(rotation.col(2)));
    EXPECT_TRUE(is_closed(hold.wall));
  }
}

/// An open shell of radius 4 and height 10, with no flat and no straight edge.
Mesh scanned_cup(Random& random) {
  constexpr std::uint32_t sides = 40;
  constexpr std::uint32_t floor_rings = 8;
  constexpr std::uint32_t rings = floor_rings + 20;
  Mesh mesh{{Vec3::Zero()}, {}};
  for (std::uint32_t ring = 1; ring <= rings; ++ring) {
    const double radius = 0.5 * std::min(ring, floor_rings);
    for (std::uint32_t k = 0; k < sides; ++k) {
      const double angle = 2 * std::numbers::pi * k / sides;
      const Vec3 x(radius * std::cos(angle), radius * std::sin(angle), 0.5 * ring - radius);
      mesh.vertices.emplace_back(x + 0.005 * radius * random.in_cube());
      const std::uint32_t a = 1 + (ring - 1) * sides + k;
      const std::uint32_t b = 1 + (ring - 1) * sides + (k + 1) % sides;
      mesh.triangles.push_back({a, b, ring > 1 ? a - sides : 0});
      if (ring > 1) mesh.triangles.push_back({b, b - sides, a - sides});
    }
  }
  const Eigen::Matrix3d rotation = random.rotation();
  for (Vec3& x : mesh.vertices) x = rotation * x;
  return mesh;
}

TEST(Hold, ARoughCupIsFilledToItsRim) {
  Random random(test_seed());
  for (int trial = 0; trial < 8; ++trial) {
    const Hold hold = hold_of(scanned_cup(random), VesselWall::sheet).value_or(Hold());
    EXPECT_NEAR(hold.volume / (160 * std::numbers::pi), 0.995, 0.005) << trial;
    EXPECT_TRUE(is_closed(hold.wall));
  }
}

TEST(Hold, ALipThatIsFoldedInHasAirUnderItsCrest) {
  Random random(test_seed());
  for (int trial = 0; trial < 20; ++trial) {
    // Square rings, from the floor over the crest to the border.
    Mesh mesh;
    for (const auto& [r, z] : {std::pair{3.0, 0.0}, {3, 4}, {2, 5}, {1, 4}}) {
      mesh.vertices.insert(mesh.vertices.end(), {{r, r, z}, {-r, r, z}, {-r, -r, z}, {r, -r, z}});
    }
    mesh.triangles = {{0, 1, 2}, {0, 2, 3}};
    for (std::uint32_t a = 0; a < 12; ++a) {
      const std::uint32_t b = a / 4 * 4 + (a + 1) % 4;
      mesh.triangles.insert(mesh.triangles.end(), {{a, b, b + 4}, {a, b + 4, a + 4}});
    }
    const Eigen::Matrix3d rotation = random.rotation();
    for (Vec3& x : mesh.vertices) x = rotation * x;
    for (auto& triangle : mesh.triangles) {
      if (random.chance(0.5)) std::swap(triangle[0], triangle[1]);
    }
    const Hold hold = hold_of(mesh, VesselWall::sheet).value_or(Hold());
    EXPECT_NEAR(hold.volume, 36 * 4 + (36 + 24 + 16) / 3.0, 1e-9) << trial;
  }
}

TEST(Hold, ABaffleIsAStray) {
  Mesh mesh = open_cube();
  add_rectangle(mesh, {0.5, 0.2, 0.2}, {0, 0.6, 0}, {0, 0, 1.5});
  const Hold hold = hold_of(mesh, VesselWall::sheet).value_or(Hold());
  EXPECT_NEAR(hold.volume, 1, 1e-12);
  EXPECT_EQ(hold.strays.triangles.size(), 2U);
  EXPECT_NEAR(make_mesh_container(hold.wall)->volume(), 1, 1e-12);
}

TEST(Hold, AnOpenShellDividesATrayInTwo) {
  Mesh mesh = open_cube();
  mesh.triangles.insert(mesh.triangles.end(), {{0, 3, 7}, {0, 7, 4}});
  const Hold hold = hold_of(mesh, VesselWall::sheet).value_or(Hold());
  EXPECT_NEAR(hold.volume, 1, 1e-12);
  EXPECT_EQ(hold.strays.triangles.size(), 2U);
}

TEST(Hold, ASealedVoidIsLeftOutBesideALargerOne) {
  const Mesh solid = closed_mesh(
      with_cube(with_cube(with_cube({}, Vec3::Zero(), 10), Vec3::Ones(), 5), {6.5, 6.5, 6.5}, 2.5));
  const Hold hold = hold_of(solid, VesselWall::solid).value_or(Hold());
  EXPECT_NEAR(hold.volume, 125, 1e-9);
  EXPECT_TRUE(hold.lids.empty());
  EXPECT_EQ(hold.left_out, 1U);
}

TEST(Hold, ASolidCubeAndAFlatShellHoldNothing) {
  EXPECT_FALSE(hold_of(with_cube({}, Vec3::Zero(), 1), VesselWall::solid));
  Mesh flat;
  add_rectangle(flat, Vec3::Zero(), Vec3::UnitX(), Vec3::UnitY());
  EXPECT_FALSE(hold_of(flat, VesselWall::sheet));
}

TEST(Hold, TellsItsSizeBesideTheVessel) {
  const Mesh solid = closed_mesh(with_cube(with_cube({}, Vec3::Zero(), 10), Vec3::Ones(), 2));
  EXPECT_NEAR(hold_of(solid, VesselWall::solid).value_or(Hold()).relative_size, 8.0 / 992, 1e-12);
  EXPECT_NEAR(hold_of(open_cube(), VesselWall::sheet).value_or(Hold()).relative_size, 1.2, 1e-12);
}

TEST(SealedHold, ACupOfLooseBlocksHoldsItsInsideHoweverItIsTurned) {
  Mesh cup;
  for (int k = 0; k < 75; ++k) {
    const Eigen::Vector3i place(k % 5, k / 5 % 5, k / 25);
    if (place.x() % 4 == 0 || place.y() % 4 == 0 || place.z() == 0) {
      cup = with_cube(cup, place.cast<double>(), 0.98);
    }
  }
  const Eigen::Matrix3d rotation = Random(1).rotation();
  for (Vec3& x : cup.vertices) x = rotation * x;
  ASSERT_FALSE(hold_of(cup, VesselWall::solid));
  const auto material = make_mesh_container(cup);
  const SealedHold sealed = sealed_hold_of(*material, 0).value_or(SealedHold());
  EXPECT_NEAR(sealed.hold.volume, 18, 0.6);
  EXPECT_TRUE(is_closed(sealed.hold.wall));
  EXPECT_FALSE(sealed_hold_of(*material, 18));
}

TEST(SealedHold, IsNotSearchedForInAFlaskWhoseVoidIsFilled) {
  struct Unsearched : Wrapper {
    using Wrapper::Wrapper;
    double distance(const Vec3& /*x*/) const override { throw std::logic_error("searched"); }
  };
  // A cup over a void of its own size, and a loose stopper beside it.
  Mesh block = with_cube({}, Vec3::Zero(), 9);
  for (Vec3& x : block.vertices) x.z() *= 16.0 / 9;
  const Mesh flask =
      mend(std::array{block, with_cube({}, {10, 0, 0}, 1)},
           std::array{with_cube({}, {1, 1, 9}, 7), with_cube({}, {1, 1, 1}, 7)}, Role::container)
          .mesh;
  EXPECT_EQ(count_bodies(flask), 2U);
  EXPECT_EQ(count_voids(flask), 1U);
  const double capacity = hold_of(flask, VesselWall::solid).value_or(Hold()).volume;
  const auto search = [&](const Mesh& mesh) {
    const auto material = make_mesh_container(mesh);
    return sealed_hold_of(Unsearched(*material), capacity);
  };
  EXPECT_THROW(search(flask), std::logic_error);
  EXPECT_FALSE(search(without_voids(flask)));
}

TEST(MeshBelow, HalvesARingThroughItsVerticesAndBesideThem) {
  const Mesh ring = closed_mesh(ring_mesh(24, 0));
  const double whole = make_mesh_container(ring)->volume();
  const auto below = [&](double level) {
    return make_mesh_container(mesh_below(ring, level).value_or(Mesh()))->volume();
  };
  EXPECT_NEAR(below(0), whole / 2, 1e-9);
  EXPECT_NEAR(below(0.7) + below(-0.7), whole, 1e-9);
}

}  // namespace
}  // namespace orbpack::testing
