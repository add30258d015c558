#include "parts/flat_nest.h"

#include "certify/nest/nest_certifier.h"
#include "core/helpers/generators.h"
#include "orbpack/combined.h"
#include "orbpack/nest.h"
#include "orbpack/shapes.h"
#include "parts/natural_box.h"
#include "parts/rotations.h"
#include "support/parts.h"
#include "support/refusal.h"

namespace orbpack::nesting {
namespace {

using namespace testing;

NestResult nested_at_once(const NestProblem& problem, std::vector<PlacedPart> start = {}) {
  return nest(problem, NestSearchOptions{{Effort::fast, std::nullopt}, std::move(start)});
}

/// 6 × 4 × 2, with a step of 3 × 1 cut from its underside.
Mesh stepped() {
  const Mesh upright = prism({{3, 1}, {6, 1}, {6, 2}, {0, 2}, {0, 0}, {3, 0}}, 4);
  return moved(put(0, {0, 0, 0}, 90, Vec3::UnitX()).pose, upright);
}

TEST(FlatNests, AreThoseWhosePartsSpanThePlateAndCannotLieThinner) {
  const auto is_flat = [](const Mesh& mesh, Turn turn = {}) {
    return lies_flat({{{make_box({300, 200, 3})}}, {exact_part(mesh, 1, turn)}});
  };
  EXPECT_TRUE(is_flat(brick(100, 40, 3.000001)));
  EXPECT_FALSE(is_flat(brick(100, 40, 3.001)));
  EXPECT_FALSE(is_flat(brick(100, 40, 2.999)));
  EXPECT_TRUE(is_flat(brick(100, 3, 40)));
  EXPECT_FALSE(is_flat(brick(100, 3, 40), {Turn::Rule::z}));
  EXPECT_FALSE(is_flat(brick(100, 2, 3)));
  EXPECT_TRUE(is_flat(brick(100, 2, 3), {Turn::Rule::z}));
}

TEST(FlatNests, PlaceAPartThatIsAHairTooThick) {
  const NestProblem problem{
      {{make_box({300, 200, 3})}},
      {exact_part(brick(150, 30, 3), 1), exact_part(brick(100, 40, 3.000001), 1)},
      {0, 5}};
  const NestResult result = nested_at_once(problem);
  EXPECT_EQ(result.certificate.spanning, 2U);
  EXPECT_TRUE(certify_nest(problem, result.nest.placements).meets_order());
}

TEST(FlatNests, AgreeWithTheTrianglesUnderEveryRuleAndInAnyPoseOfThePlate) {
  using enum Turn::Rule;
  const std::vector<Turn> turns{{free}, {quarter}, {z}, {z, 100}, {z, 180}, {none}};
  for_all(24, [&](Random& random) {
    const Turn turn = random.pick(turns);
    const Pose tilt(turn.rule == free && random.chance(0.5) ? random.rotation()
                                                            : random.pick(cube_rotations()));
    const Pose pose = Eigen::Translation3d(50 * random.in_cube()) * tilt;
    const Mesh remnant = moved(pose, angle(6, 1));
    const NestStock stock = random.chance(0.5) ? NestStock{make_box({12, 9, 1}, {pose})}
                                               : NestStock{make_mesh_container(remnant), remnant};
    const NestProblem problem{
        {stock}, {exact_part(moved(tilt, angle(1.2, 1)), 3, turn)}, {0.1, 0.2}};
    NestSearchOptions options{{Effort::fast, std::nullopt}};
    options.progress = [](const NestProgress& progress) { return !progress.best.length; };
    const NestResult result = nest(problem, options);
    ASSERT_TRUE(certify_flat_nest(problem, result.nest.placements));

    const NestCertificate truth = checking::NestCertifier(problem).check(result.nest.placements);
    EXPECT_TRUE(truth.meets_order());
    EXPECT_TRUE(truth.extent.isApprox(result.certificate.extent, 1e-9));
  });
}

TEST(FlatNests, KeepPocketsUpButLoseNoStartThatHasThemDown) {
  const NestProblem problem{{{make_box({30, 4, 2})}}, {exact_part(stepped(), 2)}};
  const NestResult result = nested_at_once(problem);
  EXPECT_NEAR(result.nest.length.value_or(0), 12, 1e-6);
  for (const PlacedPart& placed : result.nest.placements) EXPECT_EQ(placed.pose(2, 2), -1);

  // One step rests on the other, which only the triangles can tell.
  const std::vector lapped{put(0, {-15, 2, -1}), put(0, {-6, 2, 1}, 180, Vec3::UnitY())};
  EXPECT_FALSE(certify_flat_nest(problem, lapped));
  EXPECT_NEAR(nested_at_once(problem, lapped).nest.length.value_or(0), 9, 1e-6);
}

TEST(FlatNests, GoByAGivenProfileAndAddItsDeviation) {
  NestPart disk = exact_part(moved(put(0, {-2, -2, 0}).pose, brick(4, 4, 1)), 2);
  disk.flat = {{{circle_loop({0, 0}, 1)}}, 1, Pose::Identity(), 0.01};
  const NestResult result = nested_at_once({{{make_box({20, 2.02, 1})}}, {disk}});
  EXPECT_NEAR(result.nest.length.value_or(0), 4.03, 0.005);
  EXPECT_GE(result.certificate.least_gap, -1e-8);
}

TEST(FlatNests, TakeOfALeaningSideAndOfAnObstacleOnlyWhatIsRoomThroughout) {
  Mesh wall = brick(10, 10, 1);
  for (Vec3& x : wall.vertices) x.x() += 0.01 * x.z();
  const Mesh post = moved(put(0, {8, 8, -3}).pose, brick(5, 5, 7));
  NestStock stock{without(make_mesh_container(wall), {make_mesh_container(post)}), wall};
  for (const auto& [a, b, c] : post.triangles)
    stock.wall.triangles.push_back({8 + a, 8 + c, 8 + b});
  stock.wall.vertices.insert(stock.wall.vertices.end(), post.vertices.begin(), post.vertices.end());
  const NestProblem problem{{stock}, {exact_part(brick(2, 2, 1), 1)}};
  const FlatNest flat = FlatNest::of(problem, PartSurfaces(problem.parts)).value();
  EXPECT_NEAR(area_of(flat.cut.sheets.at(0).region), 9.99 * 10 - 4, 1e-6);
}

TEST(FlatNests, NameAPartThatFitsInNoTurn) {
  EXPECT_FAILS(nested_at_once({{{make_box({9, 9, 1})}}, {exact_part(brick(20, 2, 1))}, {0, 1}}),
               DoesNotFit, "'part', of 20 × 2, fits the stock in no allowed turn with this margin");
}

}  // namespace
}  // namespace orbpack::nesting
