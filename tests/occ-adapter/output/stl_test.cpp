#include <cstring>

#include "models.h"

namespace orbpack::testing {
namespace {

Mesh parse_stl(const std::string& bytes) {
  std::uint32_t count = 0;
  std::memcpy(&count, &bytes.at(80), sizeof count);
  EXPECT_EQ(bytes.size(), 84 + 50 * count);
  EXPECT_FALSE(bytes.starts_with("solid"));
  Mesh mesh;
  for (std::uint32_t i = 0; i < count; ++i) {
    std::array<float, 9> corners{};
    std::memcpy(corners.data(), &bytes.at(84 + 50 * i + 12), sizeof corners);
    for (const int k : {0, 3, 6})
      mesh.vertices.emplace_back(corners[k], corners[k + 1], corners[k + 2]);
    mesh.triangles.push_back({3 * i, 3 * i + 1, 3 * i + 2});
  }
  return mesh;
}

TEST(WriteStl, AddsBallsAndTakesAwayCavities) {
  Model model = grid_model(1);
  EXPECT_NEAR(volume_of(parse_stl(written(write_stl, model))), 27 + ball_volume(1), 0.02);
  model.cavities = true;
  EXPECT_NEAR(volume_of(parse_stl(written(write_stl, model))), 27 - ball_volume(1), 0.02);
}

TEST(WriteStl, PutsThePartOnEachCenter) {
  Model model = grid_model(2);
  model.container.reset();
  model.part = make_part({"", octahedron({50, 0, 0}, 1)});
  const Mesh mesh = parse_stl(written(write_stl, model));
  Bounds bounds;
  for (const Vec3& x : mesh.vertices) bounds.extend(x);
  EXPECT_TRUE(bounds.isApprox(Bounds(Vec3::Constant(0.5), Vec3::Constant(5.5)), 1e-6));
  EXPECT_NEAR(volume_of(mesh), 8 * 4.0 / 3, 1e-5);
}

}  // namespace
}  // namespace orbpack::testing
