#include <complex>

#include "core/helpers/beds.h"
#include "core/helpers/containers.h"
#include "orbpack/bed_statistics.h"
#include "orbpack/combined.h"
#include "orbpack/mesh.h"
#include "support/meshes.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

constexpr Periodic everywhere{true, true, true};

std::size_t count_right_of(const Packing& packing, double x) {
  return std::ranges::count_if(packing.centers, [&](const Vec3& center) { return center.x() > x; });
}

/// Steinhardt's bond order over all pairs within 1.3 diameters: 0.57 in FCC, and 0 in a liquid.
double global_q6(const Packing& balls, const Vec3& period) {
  std::array<std::complex<double>, 7> sums{};
  double bonds = 0;
  for (std::size_t i = 0; i < balls.centers.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Vec3 bond = nearest_offset(balls.centers[i], balls.centers[j], period);
      if (bond.norm() > 2.6 * balls.radius) continue;
      ++bonds;
      for (unsigned m = 0; m <= 6; ++m) {
        sums[m] += std::sph_legendre(6, m, std::acos(bond.z() / bond.norm())) *
                   std::polar(1.0, m * std::atan2(bond.y(), bond.x()));
      }
    }
  }
  double total = -std::norm(sums[0]);
  for (const auto& sum : sums) total += 2 * std::norm(sum);
  return std::sqrt(4 * std::numbers::pi / 13 * total) / bonds;
}

TEST(Fill, MeetsTheFractionToOneBall) {
  const auto tube = make_cylinder(4, 10);
  for (const Sizes& sizes : {one_size(1), Sizes(SizeShares{{2, 0.6}, {0.7, 0.4}}),
                             Sizes(UniformSizes{0.6, 1.5}), Sizes(LognormalSizes{1, 0.3})}) {
    for (const double fraction : {0.02, 0.28, 0.56}) {
      const Bed bed = checked_fill(*tube, {.sizes = sizes, .fraction = fraction});
      EXPECT_NEAR(bed.fraction, fraction, mean_volume(sizes) / tube->volume());
    }
  }
}

TEST(Fill, FollowsTheDistribution) {
  const auto box = make_box({15, 15, 15});
  const auto achieved = [&](const Sizes& sizes) {
    return size_distribution(fill(*box, {.sizes = sizes, .fraction = 0.2}).packing);
  };
  const SizeDistribution lognormal = achieved(LognormalSizes{0.8, 0.2});
  EXPECT_NEAR(lognormal.mean, 0.8, 0.002);
  EXPECT_NEAR(lognormal.deviation, 0.2, 0.002);
  const SizeDistribution uniform = achieved(UniformSizes{0.5, 1.1});
  EXPECT_NEAR(uniform.deviation, 0.6 / std::sqrt(12), 0.001);
  EXPECT_GE(uniform.least, 0.5);
  EXPECT_LE(uniform.greatest, 1.1);
  const SizeDistribution sieved = achieved(SizeShares{{2, 0.7}, {1.5, 0}, {1, 0.3}});
  ASSERT_EQ(sieved.classes.size(), 2);
  EXPECT_NEAR(sieved.classes[1].share, 0.7, 0.004);
}

TEST(Fill, PlacesAListExactlyAtARatioOfTwenty) {
  const Bed bed =
      checked_fill(*make_sphere(12), {.sizes = SizeCounts{{0.5, 900}, {10, 4}}, .gap = 0.1});
  EXPECT_EQ(counts_by_diameter(bed.packing), (std::map<double, std::size_t>{{0.5, 900}, {10, 4}}));
}

TEST(Fill, APeriodicJamIsRandomClosePacking) {
  const auto box = make_box({11, 11, 11});
  const Bed bed = checked_fill(*box, {.sizes = one_size(1), .periodic = everywhere});
  EXPECT_NEAR(bed.fraction, 0.64, 0.007);
  // In disorder it falls with the root of the count, so this is 0.03 for 10,000 balls.
  EXPECT_LT(global_q6(bed.packing, box->bounds().sizes()), 0.074);
  EXPECT_NEAR(mean_contacts(*box, bed.packing, {.periodic = everywhere}), 6, 0.5);
}

// Desmond and Weeks (2014): 0.634 + 0.0658·δ + 0.0857·S·δ², with the skewness S = 3δ + δ³.
TEST(Fill, ALognormalJamHasThePublishedDensity) {
  const Bed bed = checked_fill(*make_box({12, 12, 12}),
                               {.sizes = LognormalSizes{1, 0.4}, .periodic = everywhere});
  EXPECT_NEAR(bed.fraction, 0.6777, 0.01);
}

TEST(Fill, NoOctantOfASphereIsFavored) {
  const auto sphere = make_sphere(5);
  constexpr int seeds = 24;
  std::array<double, 8> counts{};
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    const Bed bed = fill(
        *sphere, {.sizes = one_size(0.5), .fraction = 0.1, .search = {Effort::normal, {}, seed}});
    for (const Vec3& x : bed.packing.centers)
      ++counts[(x.x() > 0) + 2 * (x.y() > 0) + 4 * (x.z() > 0)];
  }
  constexpr double expected = seeds * 100;
  double chi_squared = 0;
  for (const double count : counts) chi_squared += std::pow(count - expected, 2) / expected;
  EXPECT_LT(chi_squared, 18.5);  // Chance exceeds that once in a hundred times.
}

TEST(Fill, BothEndsOfADumbbellAreFilledAlike) {
  Placement across;
  across.pose.rotate(Eigen::AngleAxisd(std::numbers::pi / 2, Vec3::UnitY()));
  const auto dumbbell = united({make_sphere(4, at({-6, 0, 0})), make_sphere(4, at({6, 0, 0})),
                                make_cylinder(0.3, 12, across)});
  const Packing loose = checked_fill(*dumbbell, {.sizes = one_size(0.5), .fraction = 0.1}).packing;
  EXPECT_NEAR(count_right_of(loose, 0), loose.centers.size() / 2.0, 36);  // 2.5 σ by chance.
  const Packing full = checked_fill(*dumbbell, {.sizes = one_size(1.3)}).packing;
  EXPECT_NEAR(count_right_of(full, 0), full.centers.size() / 2.0, 4);
  EXPECT_GT(density(*dumbbell, full), 0.52);
}

TEST(Fill, MovesBallsOutOfAThinPartThatIsFull) {
  // The tray holds a fraction of 0.44 at most, and the fin holds nothing.
  const Pieces parts({make_box({8, 8, 8}), make_box({14, 14, 1.4}, at({0, 0, 9})),
                      make_box({9, 9, 0.6}, at({0, 0, -9}))});
  EXPECT_NEAR(checked_fill(parts, {.sizes = one_size(1), .fraction = 0.47}).fraction, 0.47, 1e-3);
}

TEST(Fill, FillsAPlateAndATubeThatABallFitsExactly) {
  EXPECT_GT(checked_fill(*make_box({15, 15, 1}), {.sizes = one_size(1)}).fraction, 0.53);
  const Bed row =
      checked_fill(*make_cylinder(0.75, 30.5), {.sizes = one_size(1), .count = 28, .margin = 0.25});
  EXPECT_EQ(row.packing.centers.size(), 28);
}

TEST(Fill, ABallFitsAMeshThatRoundingHasMadeTooThin) {
  Mesh tray = with_cube({}, Vec3::Zero(), 6);
  for (Vec3& vertex : tray.vertices) vertex.z() *= (1 - 1e-7) / 6;
  const Bed bed = checked_fill(*make_mesh_container(tray), {.sizes = one_size(1), .count = 25});
  EXPECT_EQ(bed.packing.centers.size(), 25);
}

TEST(Fill, FindsTheLittleRoomThatIsLeftInAVastContainer) {
  const Bed core =
      checked_fill(*make_box({1000, 1000, 1000}), {.sizes = one_size(1), .margin = 498});
  EXPECT_NEAR(core.packing.centers.size(), 64, 6);
  EXPECT_THROW(
      fill(*make_box({1000, 1000, 1000}), {.sizes = one_size(1), .count = 50'000, .margin = 498}),
      BeyondReach);
  // A ring channel whose section is the ball's, which has room for 15.
  const auto channel = without(make_cylinder(3, 1), {make_cylinder(2, 2)});
  EXPECT_GE(checked_fill(*channel, {.sizes = one_size(1)}).packing.centers.size(), 14);
}

TEST(Fill, KeepsGapAndMarginInAHollowShapeAndInAMesh) {
  const auto shell = without(make_sphere(5), {make_sphere(3.4)});
  FillOptions options{
      .sizes = UniformSizes{0.6, 1}, .gap = 0.1, .margin = 0.2, .search = {Effort::fast, {}}};
  EXPECT_GT(checked_fill(*shell, options).fraction, 0.26);
  const auto ring = make_mesh_container(ring_mesh(16, 0));
  options = {.sizes = one_size(ring->bounds().sizes().z() / 4), .fraction = 0.45};
  EXPECT_NEAR(checked_fill(*ring, options).fraction, 0.45, 0.005);
}

TEST(Fill, ASeedGivesOneBedOnAnyThreads) {
  const auto with = [](std::uint64_t seed, int threads) {
    return fill(*make_box({16, 16, 16}), {.sizes = one_size(1),
                                          .fraction = 0.45,
                                          .periodic = {true, false, false},
                                          .search = {Effort::normal, {}, seed, threads}})
        .packing.centers;
  };
  const std::vector<Vec3> first = with(1, 1);
  EXPECT_TRUE(first == with(1, 2));
  EXPECT_FALSE(first == with(2, 1));
}

TEST(Fill, SaysWhatWasReachedAndThatCanBeHad) {
  const auto box = make_box({7, 7, 7});
  try {
    fill(*box, {.sizes = one_size(1), .fraction = 0.65});
    FAIL() << "only a crystal is that dense";
  } catch (const BeyondReach& error) {
    EXPECT_NEAR(error.fraction(), 0.57, 0.03);
    EXPECT_THAT(error.what(), ::testing::HasSubstr(
                                  "a fraction of 0.65 is beyond reach: a random bed jams here at"));
    const Bed bed = checked_fill(*box, {.sizes = one_size(1), .count = error.count()});
    EXPECT_NEAR(bed.fraction, error.fraction(), 1e-12);
  }
}

TEST(Fill, AStoppedJamGivesAValidBedOrSaysSo) {
  const auto box = make_box({18, 18, 18});
  FillOptions options{.sizes = one_size(1), .search = {Effort::best, {}}};
  options.progress = [](const Progress& now) { return now.best.centers.empty(); };
  const Bed bed = fill(*box, options);
  EXPECT_EQ(bed.reason, StopReason::cancelled);
  EXPECT_GT(bed.fraction, 0.5);
  options = {
      .sizes = one_size(0.4), .fraction = 0.7, .progress = [](const Progress&) { return false; }};
  EXPECT_THROW(fill(*box, options), Cancelled);
}

TEST(Fill, NamesWhatIsWrong) {
  const auto refuses = [](const FillOptions& options, const char* message,
                          const Container& container = *cube) {
    EXPECT_REFUSED(fill(container, options), message);
  };
  const Sizes small = one_size(0.1);
  refuses({SizeShares{{0.1, 0.7}, {0.2, 0.2}}}, "add up to 90%, not 100%");
  refuses({SizeShares{{0.1, 1.2}, {0.2, -0.2}}}, "must be zero or more, not -20%");
  refuses({SizeCounts{{-0.1, 3}}}, "a size must be positive and finite, not -0.1");
  refuses({SizeCounts{{0.1, 0}}}, "list no balls");
  refuses({UniformSizes{0.2, 0.1}}, "the lesser first");
  refuses({LognormalSizes{0.1, NAN}}, "standard deviation");
  refuses({small, 58}, "the fraction must be above 0 and below 1, not 58");
  refuses({small, 0.5, 10}, "not both");
  refuses({one_size(1e-3)}, "check the unit");
  refuses({.sizes = small, .settle = true, .periodic = everywhere}, "no bottom");
  refuses({.sizes = small, .periodic = everywhere}, "only a box can be periodic", *make_sphere(1));
  const Placement turned{Pose(Eigen::AngleAxisd(0.1, Vec3::UnitX()))};
  refuses({.sizes = small, .periodic = everywhere}, "is turned", *make_box({1, 1, 1}, turned));
}

TEST(Fill, SaysWhenTheLargestBallCannotFit) {
  const char* too_large = "room for a diameter of 1 at most";
  const auto plate = make_box({20, 20, 1});
  EXPECT_FAILS(fill(*plate, {UniformSizes{0.1, 1.2}, 0.1}), DoesNotFit, too_large);
  EXPECT_FAILS(fill(*plate, {LognormalSizes{0.6, 0.3}, 0.2}), DoesNotFit, too_large);
  EXPECT_FAILS(fill(*plate, {.sizes = one_size(2), .periodic = everywhere}), DoesNotFit, too_large);
}

}  // namespace
}  // namespace orbpack::testing
