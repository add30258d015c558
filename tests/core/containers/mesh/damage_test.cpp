// The promise of docs/containers.md: whatever the damage, no ball leaves the sound mesh and no part
// enters it, or the mesh is refused.

#include "core/containers/mesh/damage.h"

#include <gmock/gmock.h>

#include "certify/nest/nest_certifier.h"
#include "orbpack/combined.h"
#include "orbpack/mending.h"
#include "orbpack/nest.h"
#include "orbpack/shapes.h"
#include "orbpack/wall/sheet.h"
#include "support/parts.h"

namespace orbpack::testing {
namespace {

using ::testing::AnyOf;
using ::testing::Contains;
using ::testing::HasSubstr;

/// Only what is thinner than this share of the mesh's size can lie within the guard of a lid.
constexpr double thinnest = 0.005;

/// Sound bodies, and one mesh of them all with faults.
struct Damaged {
  std::vector<Mesh> bodies;
  Mesh mesh;
  std::shared_ptr<const Container> sound;
  double volume;
  double size;
  std::size_t sound_vertices;  ///< The mesh has others after them.

  Damaged(int trial, Points& random) {
    const Vec3 axis = random.direction();  // Apart, since arguments have no fixed order.
    const Eigen::AngleAxisd turn(trial % 3 * random.share(), axis);
    std::vector<std::shared_ptr<const Container>> containers;
    for (const Mesh& body : any_bodies(trial, random)) {
      bodies.push_back(closed_mesh(mapped(body, turn)));
      containers.push_back(make_mesh_container(bodies.back()));
      mesh = together(mesh, bodies.back());
    }
    Mesh whole = closed_mesh(mesh);
    whole.barriers.clear();  // A ball may lie where a buried wall was.
    volume = mesh_volume(whole);
    containers.push_back(make_mesh_container(whole));
    sound = united(containers);
    sound_vertices = mesh.vertices.size();
    const std::array faults = {punch,
                               lose_triangle,
                               add_t_junction,
                               add_fin,
                               double_triangle,
                               turn_some,
                               round_to_single_precision,
                               double_all};
    faults[trial % faults.size()](mesh, random);
    for (int more = trial / 4; more > 0; --more) {
      faults[std::size_t(random.share() * (faults.size() - 1))](mesh, random);
    }
    size = mesh_bounds(mesh).sizes().maxCoeff();
  }

  /// Anywhere, near the open edges, and at the vertices that holes took away.
  std::vector<Vec3> points(Points& random) const {
    std::vector<Vec3> all(200);
    for (Vec3& x : all) x = random.within(sound->bounds());
    for (const Side& rim : MeshEdges(mesh).open()) {
      for (int i = 0; i < 4; ++i) {
        const Vec3 direction = random.direction();
        all.emplace_back(mesh.vertices[rim.low] + random.share() * direction);
      }
    }
    std::vector<bool> is_kept(mesh.vertices.size());
    for (const Facet& triangle : mesh.triangles) {
      for (const std::uint32_t v : triangle) is_kept[v] = true;
    }
    for (std::size_t v = 0; v < sound_vertices; ++v) {
      if (!is_kept[v]) all.push_back(mesh.vertices[v]);
    }
    return all;
  }

 private:
  static std::vector<Mesh> any_bodies(int trial, Points& random) {
    const Mesh ring = ring_mesh(30, 0.4);
    const Mesh cube = refined(block({0, 0, 0}, {6, 6, 6}), 3);
    const auto bar = [](const Vec3& low, int axis, int count) {
      return mapped(refined(bar_of_cubes(low, axis, count), 2), Eigen::Scaling(3.0));
    };
    const Eigen::Translation3d shift(random.within({Vec3(1, 1, 1), Vec3(3, 3, 3)}));
    switch (trial % 7) {
      case 0:
        return {ring};
      case 1:
        return {together(cube, refined(block({1, 1, 1}, {3, 3, 3}), 2))};
      case 2:
        return {cube, mapped(cube, Eigen::Translation3d(6, 0, 0))};
      case 3:
        return {cube, mapped(cube, shift * aslant)};
      case 4:
        return {ring, mapped(ring, shift * aslant)};
      case 5:
        return {cube, mapped(cube, Eigen::Translation3d(shift.x(), 0, 0))};
      default:
        return {bar({0, 1, 0}, 0, 3), trial % 2 == 0 ? bar({1, 1, 0}, 0, 3) : bar({1, 0, 0}, 1, 3)};
    }
  }
};

constexpr int damage_trials = 80;
/// Refusing all would be safe too. Damaged bars are refused, which are a seventh. So are a quarter
/// of the touching cubes and of the voids, for a hole at the shared face or one that is too large.
constexpr int most_refusals = damage_trials / 3;

TEST(AnyDamage, LeavesNoBallOutsideTheSoundContainer) {
  Points random;
  int refused = 0;
  for (int trial = 0; trial < damage_trials; ++trial) {
    SCOPED_TRACE(trial);
    const Damaged damaged(trial, random);
    try {
      const MendedMesh mended = mend(damaged.mesh);
      const auto container = make_mesh_container(mended.mesh);
      const auto stored = make_sheet(damaged.mesh);
      for (const Vec3& x : damaged.points(random)) {
        const double radius = container->distance(x) - container->traits().deviation;
        ASSERT_LE(radius, std::abs(stored->distance(x)) + 1e-6 * damaged.size) << x.transpose();
        if (2 * radius < thinnest * damaged.size) continue;
        ASSERT_LE(radius, damaged.sound->distance(x) + 1e-6 * damaged.size) << x.transpose();
        ASSERT_TRUE(container->encloses(x)) << x.transpose();
      }
      if (container->volume() < 0.98 * damaged.volume) {  // Lids cut off less.
        EXPECT_THAT(mended.notices,
                    Contains(AnyOf(HasSubstr("too small"), HasSubstr("stays empty"))));
      }
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_LE(refused, most_refusals);
}

TEST(AnyDamage, LeavesNoRoomInTheSoundPart) {
  const NestStock stock{make_box({99, 99, 99})};
  Points random;
  int refused = 0;
  for (int trial = 0; trial < damage_trials; ++trial) {
    SCOPED_TRACE(trial);
    const Damaged damaged(trial, random);
    const double side = 1.1 * thinnest * damaged.size;
    const std::vector<NestPart> parts{{"damaged", damaged.mesh},
                                      exact_part(with_cube({}, Vec3::Constant(-side / 2), side))};
    std::vector<Vec3> places = damaged.points(random);
    std::erase_if(places, [&](const Vec3& x) { return damaged.sound->distance(x) < -0.49 * side; });
    try {
      const NestProblem problem{{stock}, parts};
      const checking::NestCertifier certifier(problem);
      for (const Vec3& x : places) {
        ASSERT_FALSE(certifier.check(std::array{put(0, Vec3::Zero()), put(1, x)}).valid())
            << x.transpose();
      }
    } catch (const InputError& refusal) {
      EXPECT_THAT(refusal.what(), HasSubstr("the part 'damaged'"));
      ++refused;
    }
  }
  EXPECT_LE(refused, most_refusals);
}

TEST(AnyDamage, GivesANestThatIsValidAgainstTheSoundParts) {
  Points random;
  for (;;) {
    const Damaged damaged(int(random.share() * damage_trials), random);
    const Turn none{Turn::Rule::none};
    std::vector<NestPart> parts{{"damaged", damaged.mesh, 1, none},
                                exact_part(brick(2, 2, 2), std::nullopt, none)};
    const NestStock stock{make_box(damaged.sound->bounds().sizes().array() + 2.5)};
    NestOptions options;
    options.search.effort = Effort::fast;
    std::vector<PlacedPart> placements;
    try {
      placements = nest(stock, parts, options).nest.placements;
    } catch (const InputError&) {
      continue;
    }
    EXPECT_GT(placements.size(), 1U);
    for (const Mesh& body : damaged.bodies) {
      parts[0].mesh = body;
      EXPECT_TRUE(certify_nest(stock, parts, placements).valid());
    }
    return;
  }
}

}  // namespace
}  // namespace orbpack::testing
