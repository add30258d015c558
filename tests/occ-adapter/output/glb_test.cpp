#include <cstring>
#include <nlohmann/json.hpp>

#include "models.h"

namespace orbpack::testing {
namespace {

struct Glb {
  explicit Glb(const Model& model) {
    const std::string bytes = written(write_glb, model);
    std::array<std::uint32_t, 5> header{};
    std::memcpy(header.data(), bytes.data(), sizeof header);
    EXPECT_TRUE(bytes.starts_with("glTF"));
    EXPECT_EQ(header[2], bytes.size());
    EXPECT_EQ(header[3] % 4, 0);
    json = nlohmann::json::parse(bytes.substr(sizeof header, header[3]));
    buffer = bytes.substr(sizeof header + header[3] + 8);
    EXPECT_EQ(json["buffers"][0]["byteLength"], buffer.size());
  }

  Vec3 vector(std::size_t accessor, std::size_t index) const {
    const std::size_t view = json["accessors"][accessor]["bufferView"];
    const std::size_t offset = json["bufferViews"][view]["byteOffset"];
    std::array<float, 3> x{};
    std::memcpy(x.data(), &buffer.at(offset + index * sizeof x), sizeof x);
    return {x[0], x[1], x[2]};
  }

  nlohmann::json json;
  std::string buffer;
};

TEST(WriteGlb, PlacesOneSphereByNamedNodes) {
  Model model = grid_model(2);
  model.packing.radius = 1.25;
  const Glb glb(model);
  const nlohmann::json& last = glb.json["nodes"][7];
  EXPECT_EQ(glb.json["meshes"].size(), 2);
  EXPECT_FALSE(glb.json.contains("extensionsRequired"));
  EXPECT_EQ(last, R"({"name": "ball-0008", "mesh": 0, "translation": [4.5, 4.5, 4.5]})"_json);
  EXPECT_NEAR(
      glb.vector(glb.json["meshes"][0]["primitives"][0]["attributes"]["POSITION"], 99).norm(), 1.25,
      1e-6);

  const std::size_t root = glb.json["scenes"][0]["nodes"][0];
  EXPECT_EQ(glb.json["nodes"][root]["children"].size(), 9);
  EXPECT_EQ(glb.json["nodes"][root]["scale"][0], 0.001);
}

TEST(WriteGlb, InstancesManyBallsInOneNode) {
  const Model model = grid_model(28);
  const Glb glb(model);
  const nlohmann::json& node = glb.json["nodes"][0];
  const std::size_t shifts =
      node["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"];
  EXPECT_EQ(glb.json["nodes"].size(), 3);
  EXPECT_EQ(glb.json["extensionsRequired"][0], "EXT_mesh_gpu_instancing");
  EXPECT_EQ(glb.json["accessors"][shifts]["count"], 28 * 28 * 28);
  const std::vector<double> origin = node["translation"];
  EXPECT_EQ(Vec3(origin.data()) + glb.vector(shifts, 12345), model.packing.centers[12345]);
}

TEST(WriteGlb, ScalesTheInstancesOfEachColorToTheirBalls) {
  Model model = mixed_model(28, false);
  model.container.reset();
  const Glb glb(model);
  double volume = 0;
  for (std::size_t kind = 0; kind < glb.json["meshes"].size(); ++kind) {
    const nlohmann::json& mesh = glb.json["meshes"][kind]["primitives"][0];
    const double radius = glb.vector(mesh["attributes"]["POSITION"], 0).norm();
    const std::size_t scales =
        glb.json["nodes"][kind]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["SCALE"];
    const std::size_t count = glb.json["accessors"][scales]["count"];
    for (std::size_t i = 0; i < count; ++i)
      volume += ball_volume(radius * glb.vector(scales, i).x());
  }
  EXPECT_EQ(glb.json["materials"].size(), 20);
  EXPECT_NEAR(volume / ball_volume(model.packing), 1, 1e-6);
}

TEST(WriteGlb, KeepsNamesAsText) {
  Model model = grid_model(1);
  model.container = Body{"\"Бак\" <a> & \\ \xFF", octahedron(Vec3::Zero(), 9)};
  EXPECT_EQ(Glb(model).json["nodes"][1]["name"], "\"Бак\" <a> & \\ \uFFFD");
}

}  // namespace
}  // namespace orbpack::testing
