// What the default solver must reach within a fixed amount of work.

#include <numbers>

#include "core/helpers/containers.h"
#include "core/helpers/packings.h"
#include "support/meshes.h"

namespace orbpack::testing {
namespace {

using std::sqrt;
using std::numbers::sqrt2;
using std::numbers::sqrt3;

double radius_of(const Container& container, std::size_t count, Effort effort = Effort::fast) {
  return pack(container, for_count(count, effort)).packing.radius;
}

std::size_t count_of(const Container& container, double radius) {
  return pack(container, for_radius(radius)).packing.centers.size();
}

TEST(Quality, OneAndTwoBallsInEllipsoids) {
  for (const Vec3& axes :
       {Vec3(2, 1, 1), Vec3(3, 2, 1), Vec3(1, 1, 0.05), Vec3(1, 0.05, 0.05), Vec3(1, 0.8, 0.7)}) {
    const auto ellipsoid = make_ellipsoid(axes);
    const double a = axes.x();
    const double c = axes.z();
    EXPECT_NEAR(radius_of(*ellipsoid, 1) / c, 1, 1e-12);
    EXPECT_NEAR(radius_of(*ellipsoid, 2) / (c * sqrt(a * a - c * c) / a), 1, 1e-9);
  }
}

TEST(Quality, UpToTwelveBallsInASphere) {
  // The cosines of the best angular separations on a sphere (Tammes's problem), from n = 2.
  const double seven =
      1 / (std::tan(4 * std::numbers::pi / 9) * std::tan(2 * std::numbers::pi / 9));
  const double ten = 0.404394325216;  // The root of 7x³ − 4x² − 2x + 1.
  const std::vector<double> cosines{
      -1, -0.5, -1.0 / 3, 0, 0, seven, 1 / (1 + 2 * sqrt2), 1.0 / 3, ten, 1 / sqrt(5), 1 / sqrt(5)};
  const auto sphere = make_sphere(1);
  EXPECT_NEAR(radius_of(*sphere, 1), 1, 1e-9);
  for (std::size_t n = 2; n <= 12; ++n) {
    const double sine = sqrt((1 - cosines[n - 2]) / 2);
    EXPECT_NEAR(radius_of(*sphere, n), sine / (1 + sine), 1e-10) << n;
  }
}

TEST(Quality, UpToFourteenBallsInACube) {
  // The best separations of points in a unit cube (as in Specht's Packomania).
  const std::vector<std::pair<std::size_t, double>> separations{
      {2, sqrt3},          {3, sqrt2}, {4, sqrt2},     {5, sqrt(5) / 2}, {6, 3 * sqrt2 / 4},
      {7, 1.001089824551}, {8, 1},     {9, sqrt3 / 2}, {10, 0.75},       {14, 1 / sqrt2}};
  EXPECT_NEAR(radius_of(*cube, 1), 0.5, 1e-10);
  for (const auto& [n, m] : separations)
    EXPECT_NEAR(radius_of(*cube, n), m / (2 + 2 * m), 1e-10) << n;
}

TEST(Quality, ThePapersEllipsoids) {
  EXPECT_GE(radius_of(*make_ellipsoid({1, 0.7, 0.8}), 30, Effort::normal), 0.21201337);
  EXPECT_GE(radius_of(*make_ellipsoid({1, 1, 0.75}), 45, Effort::normal), 0.206985598 * (1 - 2e-3));
  EXPECT_GE(count_of(*make_ellipsoid({1, 1, 0.75}), 0.1709), 81);
}

// The best known value, from Lai, Hao, Xiao and Glover, INFORMS J. Computing, 2023.
TEST(Quality, ThirtyFiveBallsInACube) {
  EXPECT_GE(radius_of(*cube, 35, Effort::normal), 0.151668522645 * (1 - 1e-9));
}

// From the same table. Soft balls stall 1.3e-6 and 4e-8 short of these.
TEST(Quality, NearCrystalsInACubeReachTheirLastDigits) {
  EXPECT_GE(radius_of(*cube, 71, Effort::normal), 0.123029495260 * (1 - 1e-9));
  EXPECT_GE(radius_of(*cube, 75, Effort::normal), 0.121321447244 * (1 - 1e-9));
}

TEST(Quality, FlatAndSlenderEllipsoidsConvergeOnAnySeed) {
  for (const Vec3& axes : {Vec3(1, 1, 0.05), Vec3(1, 0.05, 0.05)}) {
    Options options = for_count(7);
    const double first = pack(*make_ellipsoid(axes), options).packing.radius;
    options.seed = 1;
    EXPECT_NEAR(pack(*make_ellipsoid(axes), options).packing.radius / first, 1, 1e-9);
  }
}

TEST(Quality, ScaleAndPlaceDoNotMatter) {
  const auto density_in = [](double scale, const Vec3& center) {
    const auto ellipsoid = make_ellipsoid(scale * Vec3(1, 0.7, 0.8), at(center));
    return density(*ellipsoid, pack(*ellipsoid, for_count(20)).packing);
  };
  const double plain = density_in(1, Vec3::Zero());
  EXPECT_NEAR(density_in(1e-3, Vec3::Zero()) / plain, 1, 2e-3);
  EXPECT_NEAR(density_in(1e5, Vec3::Zero()) / plain, 1, 2e-3);
  EXPECT_NEAR(density_in(1, {1e5, -1e5, 1e5}) / plain, 1, 2e-3);
}

TEST(Quality, ExactFitsLoseNoRow) {
  EXPECT_GE(count_of(*make_box({20, 20, 2}), 1), 105);
  EXPECT_EQ(count_of(*make_box({4, 4, 4}), 1), 8);
  EXPECT_EQ(count_of(*make_cylinder(1, 20), 1), 10);
  Placement turned;
  turned.pose.translate(Vec3(5, 6, 7)).rotate(Eigen::AngleAxisd(1, Vec3(1, 2, 3).normalized()));
  EXPECT_EQ(count_of(*make_box({0.6, 0.2, 0.4}, turned), 0.1), 6);
}

TEST(Quality, ExactFitsSurviveAMeshOfRoundedNumbers) {
  const auto block = [](const Vec3& sides) {
    Mesh mesh = with_cube({}, Vec3::Zero(), 1);
    for (Vec3& corner : mesh.vertices)
      corner = corner.cwiseProduct(sides).cast<float>().cast<double>();
    return make_mesh_container(mesh);
  };
  EXPECT_EQ(count_of(*block({50.8, 50.8, 50.8}), 12.7), 8);
  EXPECT_EQ(count_of(*block({101.6, 101.6, 25.4}), 12.7), 16);
  EXPECT_EQ(count_of(*block({0.03, 0.03, 0.03}), 0.005), 27);
}

TEST(Quality, ATetrahedronHoldsItsPyramidOfBalls) {
  const double half_side = (7 * 2 + 2 * sqrt(6) + 0.01) / sqrt(8);  // Eight balls to an edge.
  Mesh mesh{{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}},
            {{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}}};
  for (Vec3& corner : mesh.vertices) corner *= half_side;
  EXPECT_EQ(count_of(*make_mesh_container(mesh), 1), 120);
}

TEST(Quality, ANarrowTubeHoldsRingsOfFive) {
  // Staggered rings of five are 8.505 apart, so 24 of them take 205.6.
  EXPECT_GE(count_of(*make_cylinder(13.51, 206), 5), 120);
}

TEST(Quality, BallsWithRoomToSpareAreAsLargeAsOneAlone) {
  EXPECT_NEAR(radius_of(*make_box({250, 250, 1}), 3), 0.5, 1e-9);
  EXPECT_NEAR(radius_of(*make_box({1e4, 1e4, 1}), 3), 0.5, 1e-9);
  EXPECT_NEAR(radius_of(*make_cylinder(1, 5000), 2000), 1, 1e-9);
}

TEST(Quality, EveryLobeGetsItsShare) {
  // Four balls of this radius fit the large sphere, and one each of the small ones.
  const double radius = sqrt(6) - 2;
  const Pieces lobes(
      {make_sphere(1), make_sphere(0.46, at({2, 0, 0})), make_sphere(0.5, at({0, 5, 0}))});
  EXPECT_NEAR(radius_of(lobes, 6), radius, 1e-9);
}

// The best FCC pose by Monte Carlo holds 2,763.
TEST(Quality, ThousandsBeatTheBestLattice) {
  EXPECT_GE(count_of(*make_ellipsoid({1, 0.7, 0.8}), 0.05), 2850);
}

}  // namespace
}  // namespace orbpack::testing
