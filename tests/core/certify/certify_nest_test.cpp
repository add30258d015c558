#include "orbpack/certify_nest.h"

#include "orbpack/shapes.h"
#include "support/meshes.h"
#include "support/parts.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

NestCertificate judged(const std::vector<Mesh>& meshes, const std::vector<PlacedPart>& placements,
                       double gap = 0, double margin = 0,
                       const NestStock& stock = {make_box({100, 100, 100})}) {
  std::vector<NestPart> parts;
  parts.reserve(meshes.size());
  for (const Mesh& mesh : meshes) parts.push_back(exact_part(mesh));
  return certify_nest(stock, parts, placements, gap, margin);
}

NestStock mesh_stock(const Mesh& mesh) { return {make_mesh_container(mesh), closed_mesh(mesh)}; }

TEST(CertifyNest, LetsFacesEdgesAndCornersTouch) {
  for (const Vec3& shift : {Vec3(2, 0, 0), Vec3(2, 0.7, 0.3), Vec3(2, 2, 1), Vec3(2, 2, 2)}) {
    EXPECT_TRUE(judged({brick(2, 2, 2)}, {put(0, {0, 0, 0}), put(0, shift)}).valid());
  }
  // No plane parts these.
  EXPECT_TRUE(
      judged({angle(1, 1), brick(1, 1, 1)}, {put(0, {0, 0, 0}), put(1, {1, 1, 0})}).valid());
  EXPECT_TRUE(
      judged({picture_frame(6, 4, 1), brick(4, 4, 1)}, {put(0, {0, 0, 0}), put(1, {-2, -2, 0})})
          .valid());
}

TEST(CertifyNest, RejectsTheLeastOverlapOfFlushParts) {
  for (const double depth : {1e-6, 0.01, 1.0, 2.0}) {
    EXPECT_FALSE(judged({brick(2, 2, 2)}, {put(0, {0, 0, 0}), put(0, {2 - depth, 0, 0})}).valid())
        << depth;
    EXPECT_FALSE(judged({corner_piece(2)}, {put(0, {0, 0, 0}), put(0, {2 - depth, 0, 0})}).valid())
        << depth;
  }
  EXPECT_FALSE(judged({picture_frame(6, 4, 1), brick(4.00001, 4, 1)},
                      {put(0, {0, 0, 0}), put(1, {-2, -2, 0})})
                   .valid());
}

TEST(CertifyNest, RejectsEdgesThatCrossWithNoCornerInside) {
  // Two bars on edge, one across the other.
  const auto bars = [](double height) {
    const PlacedPart lower = put(0, {-5, 0, 0}, 45, Vec3::UnitX());
    return judged({brick(10, 1, 1)}, {lower, {0, put(0, {0, 0, height}, 90).pose * lower.pose}});
  };
  EXPECT_FALSE(bars(std::sqrt(2.0) - 1e-5).valid());
  EXPECT_TRUE(bars(std::sqrt(2.0)).valid());
  EXPECT_NEAR(bars(std::sqrt(2.0) + 0.25).least_gap, 0.25, 1e-12);
  EXPECT_FALSE(judged({brick(10, 1, 1)}, {put(0, {-5, 0, 0}), put(0, {0, -5, 0}, 90)}).valid())
      << "at one height";
}

TEST(CertifyNest, RejectsAThinWallPierced) {
  const std::vector meshes{brick(10, 10, 0.001), brick(0.001, 0.001, 6)};
  EXPECT_FALSE(judged(meshes, {put(0, {0, 0, 0}), put(1, {2, 7, -3})}).valid());
  EXPECT_TRUE(judged(meshes, {put(0, {0, 0, 0}), put(1, {2, 7, 0.001})}).valid());
}

TEST(CertifyNest, RejectsAPartInsideAnotherOrInItsVoid) {
  const Mesh hollow = with_cube(with_cube({}, {0, 0, 0}, 10), {1, 1, 1}, 8);
  for (const Mesh& large : {brick(10, 10, 10), hollow}) {
    EXPECT_FALSE(judged({large, brick(1, 1, 1)}, {put(0, {0, 0, 0}), put(1, {4, 4, 4})}).valid());
    EXPECT_FALSE(judged({large, brick(1, 1, 1)}, {put(1, {4, 4, 4}), put(0, {0, 0, 0})}).valid());
  }
}

TEST(CertifyNest, MeasuresTheGapAndTheMargin) {
  const std::vector placements{put(0, {39.5, 0, 0}), put(0, {29.2, 10.4, 0})};
  const NestCertificate certificate = judged({brick(10, 10, 10)}, placements, 0.5, 0.5);
  EXPECT_TRUE(certificate.valid());
  EXPECT_NEAR(certificate.least_gap, 0.5, 1e-12);
  EXPECT_NEAR(certificate.least_margin, 0.5, 1e-12);
  const NestCertificate stricter = judged({brick(10, 10, 10)}, placements, 0.6, 0.7);
  EXPECT_NEAR(stricter.overlaps.at(0).depth, 0.1, 1e-12);
  EXPECT_NEAR(stricter.protrusions.at(0).depth, 0.2, 1e-12);
}

TEST(CertifyNest, SeesAConcaveWallWhereAllCornersAreInside) {
  const NestStock corner = mesh_stock(angle(10, 30));
  const auto bar_from = [&](double x) {
    return judged({brick(12, 0.5, 1)}, {put(0, {x, 15, 5}, -45)}, 0, 0, corner);
  };
  EXPECT_FALSE(bar_from(7).valid());
  EXPECT_TRUE(bar_from(3).valid());
  EXPECT_FALSE(judged({brick(1, 1, 1)}, {put(0, {14, 14, 5})}, 0, 0, corner).valid())
      << "in the air";
  const NestStock bubble = mesh_stock(with_cube(with_cube({}, {0, 0, 0}, 10), {4, 4, 4}, 1));
  EXPECT_FALSE(judged({brick(6, 6, 6)}, {put(0, {2, 2, 2})}, 0, 0, bubble).valid())
      << "around a void";
}

TEST(CertifyNest, KeepsTheMarginOfAPlateToItsOutline) {
  for (const NestStock& plate :
       {NestStock{make_box({20, 20, 2}, {Pose(Eigen::Translation3d(10, 10, 1))})},
        mesh_stock(angle(10, 2))}) {
    EXPECT_TRUE(judged({brick(3, 3, 2)}, {put(0, {1, 1, 0})}, 0, 1, plate).valid());
    EXPECT_FALSE(judged({brick(3, 3, 2)}, {put(0, {0.9, 1, 0})}, 0, 1, plate).valid());
    EXPECT_FALSE(judged({brick(3, 3, 2)}, {put(0, {1, 1, 0.01})}, 0, 1, plate).valid());
    EXPECT_FALSE(judged({brick(3, 3, 1)}, {put(0, {1, 1, 0})}, 0, 1, plate).valid());
  }
}

TEST(CertifyNest, RefusesWhatIsNoNest) {
  EXPECT_REFUSED(judged({brick(1, 1, 1)}, {}), "no parts");
  EXPECT_REFUSED(judged({brick(1, 1, 1)}, {put(1, {0, 0, 0})}), "is of part 2, but there are 1");
  PlacedPart mirrored;
  mirrored.pose.linear()(0, 0) = -1;
  EXPECT_REFUSED(judged({brick(1, 1, 1)}, {mirrored}), "mirrors");
}

}  // namespace
}  // namespace orbpack::testing
