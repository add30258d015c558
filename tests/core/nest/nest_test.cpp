#include "orbpack/nest.h"

#include "orbpack/pack.h"
#include "orbpack/polygon.h"
#include "orbpack/shapes.h"
#include "support/meshes.h"
#include "support/parts.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

using Rule = Turn::Rule;
using Parts = std::vector<NestPart>;

NestOptions quickly(double gap = 0, double margin = 0) {
  NestOptions options;
  options.gap = gap;
  options.margin = margin;
  options.search.effort = Effort::fast;
  return options;
}

Nest nested(const NestStock& stock, const Parts& parts, const NestOptions& options = quickly()) {
  Nest found = nest(stock, parts, options).nest;
  EXPECT_TRUE(certify_nest(stock, parts, found.placements, options.gap, options.margin).valid());
  return found;
}

std::size_t count_in(const Vec3& box, const NestPart& part,
                     const NestOptions& options = quickly()) {
  return nested({make_box(box)}, {part}, options).placements.size();
}

TEST(Nesting, StacksBoxesExactlyInAnyPoseOfTheStock) {
  EXPECT_EQ(count_in({6, 6, 6}, exact_part(brick(1, 1, 1))), 216);
  const Pose askew = put(0, {5, 6, 7}, 33, {1, 2, 3}).pose;
  Mesh turned = brick(1, 2, 3);
  for (Vec3& x : turned.vertices) x = askew.inverse() * x;
  EXPECT_EQ(nested({make_box({4, 6, 6}, {askew})}, {exact_part(turned)}).placements.size(), 24);
}

TEST(Nesting, TurnsBoxesToFillWhatIsLeftOver) {
  EXPECT_EQ(count_in({5, 6, 2}, exact_part(brick(2, 3, 2), {}, {Rule::z, 90})), 5);
  EXPECT_EQ(count_in({5, 6, 2}, exact_part(brick(2, 3, 2), {}, {Rule::none})), 4);
}

TEST(Nesting, KeepsTheGapAndTheMarginExactly) {
  EXPECT_EQ(count_in({9, 9, 9}, exact_part(brick(2, 2, 2)), quickly(1, 0.5)), 27);
}

TEST(Nesting, PairsPartsThatFitIntoEachOther) {
  EXPECT_EQ(count_in({6.01, 4.01, 3}, exact_part(angle(1, 1.5))), 16);
}

TEST(Nesting, SlidesRowsInARoundStock) {
  // Layers of 2 × 2 hold 8. Rows that slide hold as many as 4, 9 and 4 do.
  EXPECT_GE(nested({make_sphere(2.21)}, {exact_part(brick(1, 1, 1))}).placements.size(), 17);
}

TEST(Nesting, IsNoWorseThanPackingTheBallsAroundTheParts) {
  Mesh pebble = ring_mesh(8, 0);
  Options options;
  options.radius = 6;
  options.effort = Effort::fast;
  EXPECT_GE(nested({make_sphere(15)}, {exact_part(pebble)}).placements.size(),
            pack(*make_sphere(15), options).packing.centers.size());
}

TEST(Nesting, TakesTheLeastLengthOfTheLongestSide) {
  const Parts order{exact_part(brick(2, 2, 2), 2), exact_part(brick(1, 4, 1), 4)};
  EXPECT_NEAR(nested({make_box({4, 50, 2})}, order).length.value_or(0), 4, 1e-6);
  NestOptions options = quickly(0, 0.25);
  options.along = Axis::z;
  EXPECT_NEAR(nested({make_box({40, 50, 20})}, order, options).length.value_or(0), 2.5, 1e-6);
}

TEST(Nesting, FindsWhatBoxesCannot) {
  // The boxes around these eight would need a length of 16.
  const Nest found = nested({make_box({4.1, 4.1, 40})},
                            {exact_part(corner_piece(4), 3), exact_part(corner_piece(3), 5)});
  EXPECT_LT(found.length.value_or(HUGE_VAL), 9);
}

TEST(Nesting, TurnsPartsOnlyAsAllowed) {
  const auto turns = [](Turn turn) {
    std::vector<Eigen::Matrix3d> all;
    for (const auto& [part, pose] :
         nested({make_box({7, 7, 30})}, {exact_part(corner_piece(3), 5, turn)}).placements) {
      all.emplace_back(pose.linear());
    }
    return all;
  };
  for (const auto& turn : turns({Rule::none})) EXPECT_EQ(turn, Eigen::Matrix3d::Identity());
  for (const auto& turn : turns({Rule::quarter})) EXPECT_EQ(turn.cwiseAbs().sum(), 3);
  for (const auto& turn : turns({Rule::z})) EXPECT_NEAR(turn(2, 2), 1, 1e-12);
  for (const auto& turn : turns({Rule::z, 120}))
    EXPECT_NEAR(std::cos(3 * std::atan2(turn(1, 0), turn(0, 0))), 1, 1e-12);
}

TEST(Nesting, PutsSmallFlatPartsInTheHolesOfLargeOnes) {
  const Parts parts{exact_part(picture_frame(10, 7, 1), 2), exact_part(brick(2.5, 2.5, 1), 8)};
  EXPECT_NEAR(nested({make_box({60, 12, 1})}, parts, quickly(0.3, 1)).length.value_or(0), 22.3,
              0.05);
}

TEST(Nesting, FillsARemnantOfAnyOutline) {
  const Mesh remnant = angle(10, 2);
  const Nest found = nested({make_mesh_container(remnant), remnant},
                            {exact_part(brick(2, 3.9, 3.9))}, quickly(0.1, 0.5));
  EXPECT_GE(found.placements.size(), 12);
}

TEST(Nesting, FitsExactlyInEachPieceOfAStock) {
  const Mesh pieces = with_cube(with_cube({}, {0, 0, 0}, 2), {3.3, 0.7, 0}, 2);
  const NestStock stock{make_mesh_container(pieces), pieces};
  EXPECT_EQ(nested(stock, {exact_part(brick(1, 1, 1))}).placements.size(), 16);
  EXPECT_EQ(nested(stock, {exact_part(brick(1, 1, 2), {}, {Rule::none})}).placements.size(), 8);
}

TEST(Nesting, KeepsClearOfAPartsFin) {
  Mesh finned = brick(1, 1, 1);
  finned.vertices.insert(finned.vertices.end(), {{1, 0.5, 0.2}, {1, 0.5, 0.8}, {2, 0.5, 0.5}});
  finned.barriers.push_back({8, 9, 10});
  const Parts parts{exact_part(finned, 2, {Rule::none})};
  const NestStock stock{make_box({9, 1, 1})};
  EXPECT_FALSE(
      certify_nest(stock, parts, std::vector{put(0, {0, -0.5, -0.5}), put(0, {1.5, -0.5, -0.5})})
          .valid());
  EXPECT_NEAR(nested(stock, parts).length.value_or(0), 4, 1e-6);
}

TEST(Nesting, PlacesQuantitiesFirstAndFillsUpWithTheRest) {
  const Nest found =
      nested({make_box({4, 4, 4})}, {exact_part(brick(1, 1, 1)), exact_part(brick(2, 2, 4), 3)});
  EXPECT_EQ(std::ranges::count(found.placements, 1, &PlacedPart::part), 3);
  EXPECT_EQ(std::ranges::count(found.placements, 0, &PlacedPart::part), 16);
  EXPECT_FALSE(found.length);
}

TEST(Nesting, SaysWhatDidFit) {
  Parts parts{exact_part(brick(3, 3, 3), 2), exact_part(brick(1, 1, 1), 4)};
  parts[0].name = "block";
  EXPECT_FAILS(nest({make_box({4, 4, 4})}, parts, quickly()), DoesNotFit,
               "only 5 of 6 parts fit: 1 of 2 'block', and all the others");
}

TEST(Nesting, FitsALongPartAtASlantOrNamesIt) {
  Parts parts{exact_part(brick(5.2, 0.3, 0.3), 1)};
  parts[0].name = "pin";
  EXPECT_EQ(nested({make_box({4, 4, 4})}, parts).placements.size(), 1);
  parts[0].turn = {Rule::quarter};
  EXPECT_FAILS(nest({make_box({4, 4, 4})}, parts, quickly()), DoesNotFit,
               "the part 'pin', of 5.2 × 0.3 × 0.3, fits the stock in no allowed turn");
}

TEST(Nesting, RepeatsOnAnyThreadsAndGoesOnFromAStart) {
  const NestStock stock{make_cylinder(3, 30)};
  const Parts parts{exact_part(corner_piece(3), 3), exact_part(angle(1, 1), 2)};
  NestOptions options = quickly(0.1);
  const Nest first = nested(stock, parts, options);
  options.search.threads = 1;
  EXPECT_EQ(nested(stock, parts, options).length, first.length);

  options.search.seed = 5;
  options.start = first.placements;
  EXPECT_LE(nested(stock, parts, options).length.value_or(HUGE_VAL),
            first.length.value_or(0) + 1e-12);
}

TEST(Nesting, StopsWhenToldAndKeepsTheBest) {
  NestOptions options;
  options.search.effort = Effort::best;
  options.progress = [](const NestProgress& progress) { return !progress.best.length; };
  const NestResult result =
      nest({make_box({5, 5, 50})}, Parts{exact_part(corner_piece(3), 9)}, options);
  EXPECT_EQ(result.reason, StopReason::cancelled);
  EXPECT_EQ(result.nest.placements.size(), 9);
}

TEST(Nesting, RepeatsALayerOfShadows) {
  // No pattern puts more than four of these disks in a layer, and five fit.
  Polygon corners;
  for (int k = 0; k < 12; ++k) corners.push_back(Eigen::Rotation2Dd(k * M_PI / 6) * Vec2::UnitX());
  const NestResult result =
      nest({{{make_cylinder(2.72, 1.51)}}, {exact_part(prism(corners, 0.5), {}, {Rule::z})}},
           NestSearchOptions{quickly().search});
  const auto layers = std::ranges::find(result.stages, "layers", &Stage::name);
  ASSERT_NE(layers, result.stages.end());
  EXPECT_THAT(layers->outcome, ::testing::StartsWith("15 parts"));
}

TEST(Nesting, TellsWhatItTriedAndTakesOtherConstants) {
  const NestProblem problem{{{make_box({5, 5, 50})}}, {exact_part(corner_piece(3), 3)}};
  NestSearchOptions options{quickly().search};
  const Stages stages = nest(problem, options).stages;
  EXPECT_EQ(stages.at(0).name, "first fit");
  const auto explore = std::ranges::find(stages, "explore by turning", &Stage::name);
  EXPECT_TRUE(explore != stages.end() && explore->improved);

  options.search.tuning = {{"nest.explore_share", 0.01}};
  const Stages hurried = nest(problem, options).stages;
  const auto compress = std::ranges::find(hurried, "compress by turning", &Stage::name);
  EXPECT_TRUE(compress != hurried.end() && compress->improved);
  options.search.tuning = {{"nest.nothing", 1}};
  EXPECT_REFUSED(nest(problem, options), "nest.nothing");
}

TEST(Nesting, RefusesWhatIsBeyondItsLimits) {
  const NestStock stock{make_box({100, 100, 100})};
  EXPECT_REFUSED(nest(stock, Parts{}), "no part");
  EXPECT_REFUSED(nest(stock, Parts{exact_part(brick(1, 1, 1))}), "about 1e+06 of 'part' would fit");
  EXPECT_REFUSED(nest(stock, Parts{exact_part(brick(1, 1, 1), 0)}), "the quantity of 'part'");
  EXPECT_REFUSED(nest(stock, Parts(2, exact_part(brick(1, 1, 1), max_parts))), "over the limit");
  EXPECT_REFUSED(nest(stock, Parts{exact_part(brick(1, 1, 1), 1, {Rule::z, -5})}),
                 "the turn of 'part'");
  EXPECT_REFUSED(nest(stock, Parts{exact_part(brick(1, 1, 1), 1, {Rule::grain})}), "for cut only");
  EXPECT_REFUSED(nest({{stock, stock}, {exact_part(brick(1, 1, 1), 1)}}), "only one stock");
  EXPECT_REFUSED(
      nest(stock, Parts{exact_part({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}}, 1)}),
      "cannot use the part 'part'");
  NestOptions across = quickly();
  across.along = Axis::z;
  EXPECT_REFUSED(nest({make_box({9, 9, 1})}, Parts{exact_part(angle(1, 1), 2)}, across),
                 "across the plate");
}

}  // namespace
}  // namespace orbpack::testing
