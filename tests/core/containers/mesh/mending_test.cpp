#include "orbpack/mending.h"

#include <set>

#include "core/containers/mesh/damage.h"
#include "support/meshes.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

double volume_within(const Mesh& mesh) { return make_mesh_container(mesh)->volume(); }

TEST(Mending, LeavesASoundMeshAloneAndSaysNothing) {
  const MendedMesh mended = mend(ring_mesh(20, 0.6));
  EXPECT_EQ(mended.mesh.triangles.size(), 800U);
  EXPECT_TRUE(mended.notices.empty() && mended.mesh.barriers.empty());
  EXPECT_EQ(mended.mesh.deviation, 0);
}

TEST(Mending, NamesEachFaultAndRestoresTheVolume) {
  const std::vector<std::pair<void (*)(Mesh&, Points&), const char*>> faults = {
      {punch, "a small hole in the mesh got a lid"},
      {lose_triangle, "a small hole in the mesh got a lid"},
      {add_t_junction, "a T-junction of the mesh was stitched"},
      {add_fin, "a triangle of the mesh encloses nothing"},
      {double_triangle, "a doubled triangle of the mesh was dropped"},
      {double_all, "768 doubled triangles of the mesh were dropped"}};
  for (const auto& [damage, notice] : faults) {
    Mesh mesh = refined(block({0, 0, 0}, {4, 4, 4}), 3);
    Points random;
    damage(mesh, random);
    const MendedMesh mended = mend(mesh);
    EXPECT_THAT(mended.notices, ElementsAre(HasSubstr(notice)));
    EXPECT_TRUE(is_closed(mended.mesh));
    // At most, a lid cuts off the cube of 0.5 at a corner.
    EXPECT_NEAR(mesh_volume(mended.mesh), 64, damage == punch ? 0.125 : 1e-9) << notice;
    EXPECT_TRUE(mend(mended.mesh).notices.empty()) << notice;
  }
}

TEST(Mending, KeepsBallsOffTheTrianglesAsStored) {
  const Mesh soup = shaken_apart(block({0, 0, 0}, {1, 1, 1}), 3e-6);
  EXPECT_THAT(mend(soup).notices, ElementsAre(HasSubstr("cracks in the mesh")));
  const auto container = make_mesh_container(closed_mesh(soup));
  Points random;
  for (int i = 0; i < 100; ++i) {
    const Vec3 x = random.inside(*container);
    const double radius = container->distance(x) - container->traits().deviation;
    for (const Facet& stored : soup.triangles) {
      ASSERT_LE(radius, (Triangle(soup, stored).nearest(x).point - x).norm());
    }
  }
  EXPECT_LT(container->traits().deviation, 1e-5);
}

TEST(Mending, CoversALongRimAndAWindingCrack) {
  const Mesh bottle = lathed({{0, 0}, {10, 0}, {10, 30}, {2, 30}}, 400);
  EXPECT_NEAR(
      volume_within(bottle) / volume_within(lathed({{0, 0}, {10, 0}, {10, 30}, {0, 30}}, 400)), 1,
      1e-12);
  // A finer ring meets a coarser one at every fourth vertex only.
  const Mesh cracked =
      together(lathed({{0, 0}, {5, 0}, {5, 9}}, 16), lathed({{5, 9}, {5, 18}, {0, 18}}, 64));
  EXPECT_THAT(mend(cracked).notices, ElementsAre("16 small holes in the mesh got lids"));
}

TEST(Mending, RefusesAnOpenShellButGivesItAsAVessel) {
  const Mesh silo = lathed({{0.5, -2}, {3, 0}, {3, 12}});
  const Mesh pipe = lathed({{1, 0}, {1, 100}});
  for (const Mesh& open_shell : {silo, pipe, together(silo, block({0, 0, 3}, {1, 1, 1}))}) {
    EXPECT_FAILS(mend(open_shell), NotClosed, "edges of the mesh are open");
    for (const Role role : {Role::vessel, Role::obstacle}) {
      const MendedMesh mended = mend(open_shell, role);
      EXPECT_TRUE(mended.opening && !is_closed(mended.mesh));
      EXPECT_EQ(mended.mesh.triangles.size(), open_shell.triangles.size());
    }
  }
}

TEST(Mending, LeavesABottlesNeckOpenButCoversAHoleInAJarsWall) {
  const Mesh bottle = lathed({{0, 0}, {10, 0}, {10, 30}, {2, 35}, {2, 40}});
  EXPECT_TRUE(mend(bottle, Role::vessel).opening);
  EXPECT_FALSE(mend(bottle, Role::obstacle).opening);
  Mesh jar = lathed({{0, 0}, {10, 0}, {10, 30}, {9, 30}, {9, 1}, {0, 1}});
  jar.triangles.erase(jar.triangles.begin() + 60);
  EXPECT_FALSE(mend(jar, Role::vessel).opening);
}

TEST(Mending, KeepsBallsClearOfABaffle) {
  const Mesh baffle{{{5, 2, 2}, {5, 12, 2}, {5, 12, 8}, {5, 2, 8}}, {{0, 1, 2}, {0, 3, 2}}};
  const auto drum = make_mesh_container(together(block({0, 0, 0}, {10, 10, 10}), baffle));
  EXPECT_NEAR(drum->volume(), 1000, 1e-9);
  EXPECT_NEAR(drum->distance({4, 5, 5}), 1, 1e-12);
  EXPECT_NEAR(drum->distance({6, 5, 5}), 1, 1e-12);
  EXPECT_NEAR(drum->distance({5.1, 11, 5}), -1, 1e-12);
  EXPECT_NEAR(drum->bounds().max().y(), 10, 1e-9);
  expect_true_contacts(*drum);
}

TEST(Mending, DoesNotFillAVoidThatHasLostASide) {
  Mesh hollow = together(block({0, 0, 0}, {10, 10, 10}), block({3, 3, 3}, {4, 4, 4}));
  hollow.triangles.resize(22);
  EXPECT_FAILS(mend(hollow), NotClosed, "4 edges");
}

TEST(Mending, UnitesBodiesThatShareFacesButKeepsTheRoomThatTheyEnclose) {
  Mesh wall;
  for (int i = 0; i < 27; ++i) {
    if (i != 13) wall = with_cube(wall, Eigen::Vector3i(i % 3, i / 3 % 3, i / 9).cast<double>(), 1);
  }
  EXPECT_THAT(mend(wall).notices, ElementsAre(HasSubstr("were united")));
  const auto container = make_mesh_container(wall);
  EXPECT_NEAR(container->volume(), 26, 1e-9);
  EXPECT_NEAR(container->distance({1.5, 1.5, 1.5}), -0.5, 1e-12);
  EXPECT_NEAR(container->distance({0.9, 0.5, 0.5}), 0.1, 1e-12);
}

TEST(Mending, UnitesCellsWhoseCommonWallIsStoredOnce) {
  Mesh cells = together(block({0, 0, 0}, {1, 1, 1}), block({1, 0, 0}, {2, 1, 1}));
  cells.triangles.erase(cells.triangles.begin() + 10, cells.triangles.begin() + 12);
  const auto container = make_mesh_container(cells);
  EXPECT_NEAR(container->volume(), 3, 1e-12);
  EXPECT_NEAR(container->distance({0.75, 0.5, 0.5}), 0.25, 1e-12);
  EXPECT_NEAR(container->distance({2, 0.5, 0.5}), 0.5, 1e-12);
}

TEST(Mending, GivesTheExactUnionOfBlocksHoweverTheyMeet) {
  const Mesh first = block({0, 0, 0}, {4, 4, 4});
  const std::vector<std::pair<Mesh, double>> seconds = {
      {block({4, 1, 1}, {2, 2, 2}), 72},               // On a face.
      {refined(block({4, 0, 0}, {4, 4, 4}), 1), 128},  // On all of it, cut otherwise.
      {block({3, 0, 0}, {4, 4, 4}), 112},              // Flush on four sides.
      {block({0, 0, 0}, {9, 1, 4}), 84},               // With an edge in common.
      {block({-1, 1, 1}, {6, 1, 1}), 66},              // Right through.
      {refined(first, 1), 64},                         // Twice.
      {together(block({3, 1, 1}, {4, 4, 4}), block({2.5, 2, 2}, {1, 1, 1})),
       64 + 55 - 1}};  // A void.
  for (const auto& [second, volume] : seconds) {
    Mesh mesh = together(first, second);
    EXPECT_NEAR(volume_within(mesh), volume, 1e-9);
    Points random;
    mesh = mapped(mesh, aslant);
    round_to_single_precision(mesh, random);
    turn_some(mesh, random);
    EXPECT_NEAR(volume_within(closed_mesh(mesh)), volume, 1e-3);
  }
}

TEST(Mending, UnitesOverlappingBodiesThatHaveTrianglesInCommon) {
  const Mesh shifted = together(bar_of_cubes({0, 0, 0}, 0, 2), bar_of_cubes({1, 0, 0}, 0, 2));
  const Mesh crossed = together(bar_of_cubes({0, 1, 0}, 0, 3), bar_of_cubes({1, 0, 0}, 1, 3));
  for (const Role role : {Role::container, Role::part, Role::obstacle}) {
    for (auto [mesh, volume] : {std::pair(shifted, 3), {crossed, 5}}) {
      Points random;
      turn_some(mesh, random);
      EXPECT_NEAR(mesh_volume(mend(mapped(mesh, aslant), role).mesh), volume, 1e-9);
    }
  }
}

TEST(Mending, RefusesSuchBodiesIfItCannotTellThemApart) {
  Mesh mesh = together(bar_of_cubes({0, 0, 0}, 0, 2), bar_of_cubes({1, 0, 0}, 0, 2));
  std::swap(mesh.triangles.front(), mesh.triangles.back());
  for (const Role role : {Role::container, Role::part, Role::obstacle}) {
    EXPECT_REFUSED(mend(mesh, role), "cannot be united");
  }
}

TEST(Mending, TakesABodyFlushInAnotherForAVoidOfAContainerButMaterialOfAPart) {
  const Mesh mesh = together(block({0, 0, 0}, {4, 4, 4}), block({1, 1, 2}, {2, 2, 2}));
  EXPECT_NEAR(mesh_volume(mend(mesh).mesh), 56, 1e-9);
  EXPECT_NEAR(mesh_volume(mend(mesh, Role::part).mesh), 64, 1e-9);
}

TEST(Mending, LeavesACellAmongOthersEmptyInAContainerButFillsItInAPart) {
  Mesh cells;
  for (int i = 0; i < 27; ++i) {
    cells = with_cube(cells, Eigen::Vector3i(i % 3, i / 3 % 3, i / 9).cast<double>(), 1);
  }
  std::set<std::array<double, 3>> faces;  // Each wall is kept once.
  for (std::size_t t = cells.triangles.size(); t > 0; t -= 2) {
    const Vec3 middle = Triangle(cells, t - 1).box().center();
    if (faces.insert({middle.x(), middle.y(), middle.z()}).second) continue;
    cells.triangles.erase(cells.triangles.begin() + t - 2, cells.triangles.begin() + t);
  }
  EXPECT_NEAR(mesh_volume(mend(cells).mesh), 26, 1e-9);
  EXPECT_THAT(mend(cells).notices, Contains(HasSubstr("may be a void")));
  EXPECT_NEAR(mesh_volume(mend(cells, Role::part).mesh), 27, 1e-9);
}

TEST(Mending, DoesNotTakeAnOpenBodyBesideAPartForAScrap) {
  Mesh open_box = block({12, 0, 0}, {4, 4, 4});
  open_box.triangles.resize(10);
  const Mesh mesh = together(block({0, 0, 0}, {10, 10, 10}), open_box);
  EXPECT_NEAR(volume_within(mesh), 1000, 1e-9);
  EXPECT_FAILS(mend(mesh, Role::part), NotClosed, "4 edges");
}

TEST(Mending, AddsUpSolidsAndSubtractsNegatives) {
  const Mesh cube = block({0, 0, 0}, {4, 4, 4});
  const Mesh core = block({1, 1, 1}, {2, 2, 2});
  const auto volume = [](const std::vector<Mesh>& solids, const std::vector<Mesh>& negatives) {
    return volume_within(mend(solids, negatives, Role::part).mesh);
  };
  EXPECT_NEAR(volume({cube, core}, {}), 64, 1e-9);
  EXPECT_NEAR(volume({cube, cube}, {}), 64, 1e-9);
  EXPECT_NEAR(volume({cube, block({5, 0, 0}, {1, 1, 1})}, {}), 65, 1e-9);
  EXPECT_NEAR(volume({together(cube, core), block({0, 0, 0}, {2, 2, 2})}, {}), 57, 1e-9);
  EXPECT_NEAR(volume({cube}, {core}), 56, 1e-9);
  EXPECT_NEAR(volume({cube}, {block({1, 1, -1}, {1, 1, 6}), block({9, 0, 0}, {1, 1, 1})}), 60,
              1e-9);
  EXPECT_NEAR(volume({cube, core}, {block({0, 0, 2}, {4, 4, 2})}), 32, 1e-9);
  EXPECT_REFUSED(volume({core}, {cube}), "enclose no volume");

  const Mesh open_shell{{{5, 0, 0}, {6, 0, 0}, {6, 1, 0}, {5, 1, 0}}, {{0, 1, 2}, {0, 2, 3}}};
  EXPECT_NEAR(volume({cube, open_shell}, {}), 64, 1e-9);
  Mesh top = cube;
  Mesh rest = cube;
  top.triangles.resize(4);
  rest.triangles.erase(rest.triangles.begin(), rest.triangles.begin() + 4);
  EXPECT_NEAR(volume({top, core, rest}, {}), 64, 1e-9);
  EXPECT_FAILS(volume({core, rest}, {}), NotClosed, "are open");
}

TEST(Mending, AddsUpSolidsBesideAnOpenScrapAndNamesAVoidOfOpenOnes) {
  const Mesh cube = block({0, 0, 0}, {4, 4, 4});
  const Mesh core = block({1, 1, 1}, {2, 2, 2});
  const Mesh scrap{{{5, 0, 0}, {9, 0, 0}, {9, 4, 0}, {5, 4, 0}}, {{0, 1, 2}, {0, 2, 3}}};
  const auto halves = [](const Mesh& mesh) {
    const auto middle = mesh.triangles.begin() + 6;
    return std::pair(Mesh{mesh.vertices, {mesh.triangles.begin(), middle}},
                     Mesh{mesh.vertices, {middle, mesh.triangles.end()}});
  };
  const auto expect = [](const std::vector<Mesh>& solids, double volume, bool is_in_doubt) {
    const MendedMesh mended = mend(solids, {}, Role::container);
    EXPECT_NEAR(mesh_volume(mended.mesh), volume, 1e-9);
    EXPECT_EQ(::testing::Value(mended.notices, Contains(HasSubstr("for a void"))), is_in_doubt);
  };
  expect({cube, core, scrap}, 64, false);
  expect({together(cube, core), scrap}, 56, false);
  const auto [cube_half, cube_rest] = halves(cube);
  const auto [core_half, core_rest] = halves(core);
  expect({cube_half, cube_rest, core_half, core_rest}, 56, true);
  expect({cube, core_half, core_rest, scrap}, 56, true);
}

}  // namespace
}  // namespace orbpack::testing
