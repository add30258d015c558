#include "orbpack/certify_nest.h"

#include "core/helpers/generators.h"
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

NestCertificate judged_as(const NestPart& part, const std::vector<PlacedPart>& placements) {
  return certify_nest({make_box({100, 100, 100})}, {&part, 1}, placements);
}

PlacedPart rounded(PlacedPart placed, int decimals) {
  const double unit = std::pow(10, decimals);
  placed.pose.linear() = (placed.pose.linear() * unit).array().round() / unit;
  return placed;
}

TEST(CertifyNest, KnowsEveryRuleOfTurning) {
  using enum Turn::Rule;
  struct Case {
    Turn turn;
    double degrees;
    Vec3 axis;
    bool allowed;
  };
  const Vec3 up = Vec3::UnitZ();
  const Vec3 level = Vec3::UnitX();
  for (const auto& [turn, degrees, axis, allowed] :
       std::vector<Case>{{{free}, 17, {1, 2, 3}, true},
                         {{none}, 0, up, true},
                         {{none}, 0.001, up, false},
                         {{none}, 180, level, false},
                         {{z}, 17, up, true},
                         {{z}, 180, level, false},
                         {{z}, 0.001, level, false},
                         {{z, 30}, 210, up, true},
                         {{z, 30}, 45, up, false},
                         {{z, 180}, 180, level, false},
                         {{z, 100}, 300, up, true},
                         {{z, 100}, -100, up, true},
                         {{z, 100}, 40, up, false},
                         {{quarter}, 90, level, true},
                         {{quarter}, 120, {1, 1, 1}, true},
                         {{quarter}, 45, up, false},
                         {{quarter}, 89.999, level, false}}) {
    const PlacedPart placed = put(0, {0, 0, 0}, degrees, axis);
    for (const PlacedPart& given : {placed, rounded(placed, 6)}) {
      const NestCertificate certificate = judged_as(exact_part(brick(1, 2, 3), 1, turn), {given});
      EXPECT_EQ(certificate.valid(), allowed) << degrees << " about " << axis.transpose();
      EXPECT_EQ(violations_of<WrongTurn>(certificate.violations).empty(), allowed);
    }
  }
}

TEST(CertifyNest, CountsTheCopiesAndAcceptsAPartialNest) {
  const std::vector two{put(0, {0, 0, 0}), put(0, {5, 0, 0})};
  const auto of = [&](std::size_t wanted) {
    return judged_as(exact_part(brick(1, 1, 1), wanted), two);
  };
  EXPECT_FALSE(of(1).valid());
  EXPECT_EQ(violations_of<WrongCount>(of(1).violations).at(0).placed, 2U);
  EXPECT_TRUE(of(2).meets_order());
  EXPECT_TRUE(of(3).valid());
  EXPECT_FALSE(of(3).meets_order());
}

TEST(CertifyNest, TakesARoundedTurnForATurnButNoDistortion) {
  const std::vector parts{exact_part(brick(1, 2, 3))};
  for_all(100, [&](Random& random) {
    PlacedPart placed;
    placed.pose.linear() = random.rotation();
    const std::vector given{rounded(placed, 6 + static_cast<int>(random.below(4)))};
    const Eigen::Matrix3d exact = with_exact_turns(parts, given).at(0).pose.linear();
    EXPECT_TRUE(exact.isUnitary(1e-9) && exact.isApprox(placed.pose.linear(), 2e-6));

    Eigen::Matrix3d distortion = Eigen::Matrix3d::Identity();
    distortion.data()[random.below(9)] += 2e-5;
    placed.pose.linear() *= distortion;
    EXPECT_REFUSED(with_exact_turns(parts, {&placed, 1}), "scales, shears or mirrors");
  });
}

TEST(CertifyNest, ForgivesNoOverlapForRounding) {
  const PlacedPart first = put(0, {0, 0, 0}, 30);
  const auto beside = [&](double x) {
    const PlacedPart second{0, first.pose * Eigen::Translation3d(x, 0, 0)};
    return judged_as(exact_part(brick(10, 10, 10), 2, {Turn::Rule::z, 30}),
                     {rounded(first, 6), rounded(second, 6)});
  };
  EXPECT_TRUE(beside(10).valid());
  EXPECT_FALSE(beside(10 - 1e-6).valid());
}

TEST(CertifyNest, GivesThePenetrationDepthOfConvexParts) {
  for_all(60, [](Random& random) {
    // On a coarse grid, faces are often flush, and one brick often holds the other.
    const auto on_grid = [&] {
      return Vec3((Vec3::Constant(5) + 4 * random.in_cube()).array().round());
    };
    const Vec3 a = on_grid();
    const Vec3 b = on_grid();
    const Vec3 shift = on_grid().cwiseMin(a + b - Vec3::Ones()) - b;
    const Pose turn(random.chance(0.5) ? random.rotation() : Eigen::Matrix3d::Identity());
    const NestCertificate certificate =
        judged({brick(a.x(), a.y(), a.z()), brick(b.x(), b.y(), b.z())},
               {{0, turn}, {1, turn * Eigen::Translation3d(shift)}}, 0.5);
    const double depth = (a - shift).cwiseMin(shift + b).minCoeff();
    EXPECT_NEAR(certificate.overlaps.at(0).depth, depth + 0.5, 1e-6);
    EXPECT_NEAR(certificate.least_gap, -depth, 1e-6);
  });
}

void expect_nearly(double bound, double depth) {
  EXPECT_LE(bound, depth + 1e-9);
  EXPECT_GT(bound, 0.95 * depth);
}

TEST(CertifyNest, ComesNearThePenetrationDepthOfConcaveShapes) {
  const auto depth = [](const Mesh& other, const Vec3& shift) {
    return judged({angle(10, 10), other}, {put(0, {0, 0, 0}), put(1, shift)}).overlaps.at(0).depth;
  };
  expect_nearly(depth(angle(10, 10), {0, 0, 0}), 10);
  expect_nearly(depth(angle(10, 10), {0, 0, 7}), 3);
  expect_nearly(depth(brick(10, 10, 10), {8, 10, 0}), 2);
  expect_nearly(depth(brick(10, 10, 10), {9.99, 12, 0}), 0.01);
  expect_nearly(depth(brick(2, 2, 2), {4, 14, 4}), 6);

  const auto in_corner =
      judged({brick(5, 5, 5)}, {put(0, {8, 13, 0})}, 0, 0, mesh_stock(angle(10, 30)));
  expect_nearly(in_corner.protrusions.at(0).depth, 3);
}

TEST(CertifyNest, DoesNotJudgeWithinThePartsOversize) {
  NestPart part = exact_part(brick(10, 10, 10));
  part.oversize = 0.01;
  const NestCertificate near = judged_as(part, {put(0, {40.005, 0, 0}), put(0, {30.02, 0, 0})});
  EXPECT_FALSE(near.valid());
  EXPECT_TRUE(near.overlaps.empty() && near.protrusions.empty());
  EXPECT_EQ(violations_of<TooNear>(near.violations).size(), 2U);
  const NestCertificate deep = judged_as(part, {put(0, {0, 0, 0}), put(0, {9, 0, 0})});
  EXPECT_NEAR(deep.overlaps.at(0).depth, 0.98, 1e-9);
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
