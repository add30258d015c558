#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "input/gltf/meshopt_attributes.h"
#include "occ-adapter/input/gltf_files.h"
#include "orbpack/input_limits.h"
#include "orbpack/model_files.h"
#include "orbpack/open_bodies.h"
#include "support/folder.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

using Floats = std::vector<float>;

class ReadGltf : public InFolder {
 protected:
  Body read(const GltfFile& file) const { return read_bodies(put("a.glb", file.glb()), 7).at(0); }

  /// In cubic metres.
  double volume_of(const GltfFile& file) const { return measure(read(file)).volume / 1e9; }

  /// The corners are in metres and in the axes of the file.
  void expect_box(const GltfFile& file, const Vec3& low, const Vec3& high) const {
    const Bounds box = measure(read(file)).bounds;
    EXPECT_LT((box.min() / 1000 - Vec3(low.x(), -high.z(), low.y())).norm(), 1e-4);
    EXPECT_LT((box.max() / 1000 - Vec3(high.x(), -low.z(), high.y())).norm(), 1e-4);
  }

  void expect_notice(const GltfFile& file, const std::string& part) const {
    EXPECT_THAT(read(file).notices, ::testing::Contains(::testing::HasSubstr(part)));
  }

  /// The cube as text in the folder "job", with its data at this URI.
  double volume_with(const std::string& uri) {
    cube.json["buffers"][0]["uri"] = uri;
    std::filesystem::create_directory(path("job"));
    return measure(read_bodies(put("job/a.GLTF", "\xEF\xBB\xBF" + cube.json.dump(1))).at(0))
               .volume /
           1e9;
  }

  const Mesh unit = with_cube({}, Vec3::Zero(), 1);
  GltfFile cube = gltf_cube();
};

TEST_F(ReadGltf, GivesBackWhatWasWritten) {
  Model model;
  model.container = Body{"", with_cube({}, {10, 20, 30}, 5)};
  model.packing = {1, {{0, 0, 0}}};
  std::ostringstream out;
  write_glb(out, model);
  const Body body = read_bodies(put("a.glb", out.str()), 7).at(0);
  EXPECT_TRUE(measure(body).bounds.max().isApprox(Vec3(15, 25, 35), 1e-6));
  EXPECT_NEAR(measure(body).volume, 125 + 4.18, 0.03);
  EXPECT_THAT(body.notices.at(0), ::testing::HasSubstr("metres"));
}

TEST_F(ReadGltf, IsRefusedIfCutOff) {
  const std::string whole = cube.glb();
  for (std::size_t size = 4; size < whole.size(); size += 7) {
    EXPECT_REFUSED(read_bodies(put("a.glb", whole.substr(0, size))), "cut off or damaged") << size;
  }
}

TEST_F(ReadGltf, TakesDataFromItsFolderOrBelowOnly) {
  std::filesystem::create_directories(path("job/data"));
  put("job/data/würfel 1.bin", cube.data);
  put("job/near.bin", cube.data);
  put("far.bin", cube.data);
  std::filesystem::create_symlink(path("far.bin"), path("job/link.bin"));
  for (const char* uri :
       {"data/w%C3%BCrfel%201.bin", "./Data/würfel 1.BIN", "C:\\models\\near.bin"}) {
    EXPECT_NEAR(volume_with(uri), 1, 1e-9);
  }
  for (const std::string& uri : {path("far.bin"), std::string("../far.bin"),
                                 std::string("%2E%2E/far.bin"), std::string("link.bin")}) {
    EXPECT_REFUSED(volume_with(uri), "not in the scene's folder or below");
  }
  EXPECT_REFUSED(volume_with("lost.bin"), "it refers to 'lost.bin', and that file is missing");
  put("job/near.bin", cube.data.substr(0, 100));
  EXPECT_REFUSED(volume_with("near.bin"), "may be cut off");
}

TEST_F(ReadGltf, TakesDataFromAUri) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string uri = "data:application/octet-stream;base64,";
  for (std::size_t bit = 0; bit < 8 * cube.data.size(); bit += 6) {
    const unsigned pair =
        std::uint8_t(cube.data[bit / 8]) << 8 | std::uint8_t(cube.data[bit / 8 + 1]);
    uri += digits[pair >> (10 - bit % 8) & 63];
  }
  EXPECT_NEAR(volume_with(uri), 1, 1e-9);
  EXPECT_REFUSED(volume_with(uri + "*"), "buffers[0].uri is not base64");
}

TEST_F(ReadGltf, NeverSkipsAnExtensionThatItRequires) {
  cube.json["extensionsRequired"] = {"KHR_materials_unlit", "KHR_texture_basisu"};
  cube.json["extensionsUsed"] = {"ACME_notes"};
  EXPECT_NEAR(volume_of(cube), 1, 1e-9);
  cube.json["extensionsRequired"].push_back("KHR_materials_new");
  EXPECT_REFUSED(read(cube), "requires the glTF extension 'KHR_materials_new'");
}

TEST_F(ReadGltf, ReadsQuantizedAndInterleavedPositions) {
  std::vector<std::int16_t> numbers{7, 7};
  for (const Vec3& v : unit.vertices) {
    for (const double x : {v.x(), v.y(), v.z(), 0.0}) numbers.push_back(x > 0 ? 32767 : -32768);
  }
  const std::size_t index = cube.primitive()["attributes"]["POSITION"] =
      cube.add_accessor(numbers, "VEC3");
  cube.json["extensionsRequired"] = {"KHR_mesh_quantization"};
  cube.json["bufferViews"].back()["byteStride"] = 8;
  cube.json["accessors"][index].update({{"count", 8}, {"byteOffset", 4}});
  expect_box(cube, Vec3::Constant(-32768), Vec3::Constant(32767));
  cube.json["accessors"][index]["normalized"] = true;
  EXPECT_NEAR(volume_of(cube), 8, 1e-9);
}

TEST_F(ReadGltf, AppliesSparseAccessorsAndMorphWeights) {
  const nlohmann::json lift = {
      {"count", 4},
      {"indices", {{"bufferView", cube.add_view("\4\5\6\7")}, {"componentType", 5121}}},
      {"values",
       {{"bufferView", cube.add_view(raw_bytes(Floats{0, 0, 2, 0, 0, 2, 0, 0, 2, 0, 0, 2}))}}}};
  cube.primitive()["targets"][0]["POSITION"] = cube.add(
      "accessors", {{"componentType", 5126}, {"count", 8}, {"type", "VEC3"}, {"sparse", lift}});
  EXPECT_NEAR(volume_of(cube), 1, 1e-9);
  cube.json["meshes"][0]["weights"] = {0.5};
  EXPECT_NEAR(volume_of(cube), 2, 1e-9);
  cube.node()["weights"] = {2};
  expect_box(cube, Vec3::Zero(), {1, 1, 5});
}

TEST_F(ReadGltf, PlacesASkinnedMeshByItsJointsAlone) {
  std::vector<std::uint8_t> joints;
  Floats weights;
  for (const Vec3& v : unit.vertices) {
    joints.insert(joints.end(), {0, 1, 0, 0});
    weights.insert(weights.end(), {float(1 - v.x() / 2), float(v.x() / 2), 0, 0});
  }
  cube.primitive()["attributes"]["JOINTS_0"] = cube.add_accessor(joints, "VEC4");
  cube.primitive()["attributes"]["WEIGHTS_0"] = cube.add_accessor(weights, "VEC4");
  const Floats inverses{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0,  0, 0, 1,
                        1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1};
  cube.add("skins",
           {{"joints", {1, 2}}, {"inverseBindMatrices", cube.add_accessor(inverses, "MAT4")}});
  cube.node().update({{"skin", 0}, {"scale", {9, 9, 9}}});
  cube.add("nodes", {{"translation", {0, 5, 0}}, {"children", {2}}});
  cube.add("nodes", {{"translation", {5, 0, 0}}});
  cube.json["scenes"][0]["nodes"].push_back(1);
  expect_box(cube, {0, 5, 0}, {3, 6, 1});
}

TEST_F(ReadGltf, ReadsStripsFansAndPrimitivesWithNoIndices) {
  const auto primitive = [&](int mode, const std::vector<std::uint8_t>& corners) {
    return nlohmann::json{{"attributes", {{"POSITION", 0}}},
                          {"mode", mode},
                          {"indices", cube.add_accessor(corners, "SCALAR")}};
  };
  cube.primitive() = primitive(5, {6, 7, 2, 3, 1, 7, 5, 6, 4, 2, 0, 1, 4, 5});
  EXPECT_NEAR(volume_of(cube), 1, 1e-9);
  cube.json["meshes"][0]["primitives"] = {primitive(6, {0, 2, 3, 1, 5, 4, 6, 2}),
                                          primitive(6, {7, 6, 4, 5, 1, 3, 2, 6}),
                                          primitive(1, {0, 7})};
  EXPECT_NEAR(volume_of(cube), 1, 1e-9);
  expect_notice(cube, "points and lines were left out");

  Mesh soup;
  for (const std::uint32_t k : indices_of(unit)) soup.vertices.push_back(unit.vertices[k]);
  GltfFile unindexed;
  unindexed.add_shown({soup});
  unindexed.primitive().erase("indices");
  EXPECT_NEAR(volume_of(unindexed), 1, 1e-9);
}

TEST_F(ReadGltf, PlacesTheShownNodesOfTheDefaultScene) {
  cube.node().update({{"scale", {2, 1, -1}},
                      {"rotation", {0, 0, M_SQRT1_2, M_SQRT1_2}},
                      {"translation", {1, 0, 0}}});
  expect_box(cube, {0, 0, -1}, {1, 2, 0});
  cube.add("nodes",
           {{"children", {0}}, {"matrix", {1, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1, 0, 10, 20, 30, 1}}});
  cube.add("nodes",
           {{"children", {3}}, {"extensions", {{"KHR_node_visibility", {{"visible", false}}}}}});
  cube.add("nodes", {{"mesh", 0}});
  cube.json["scene"] = cube.add("scenes", {{"nodes", {1, 2}}});
  expect_box(cube, {10, 20, 29}, {11, 26, 30});
  expect_notice(cube, "only the default one");
  expect_notice(cube, "hidden meshes");
}

TEST_F(ReadGltf, PlacesEachInstanceWithinItsNode) {
  const nlohmann::json attributes = {
      {"TRANSLATION", cube.add_accessor(Floats{0, 0, 0, 2, 0, 0, 6, 0, 0}, "VEC3")},
      {"ROTATION", cube.add_accessor(Floats{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0}, "VEC4")},
      {"SCALE", cube.add_accessor(Floats{1, 1, 1, 1, 1, 1, 1, 3, 1}, "VEC3")}};
  cube.node()["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = attributes;
  cube.node()["scale"] = {2, 2, 2};
  EXPECT_NEAR(volume_of(cube), 40, 1e-9);
  expect_box(cube, {0, -6, 0}, {12, 2, 2});
}

TEST_F(ReadGltf, JoinsTheFacesOfASurfaceAndAddsUpSolids) {
  const auto part = [&](int first, int end) {
    return Mesh{unit.vertices, {unit.triangles.begin() + first, unit.triangles.begin() + end}};
  };
  Mesh inner = with_cube({}, Vec3::Constant(0.25), 0.5);
  const auto around = [&] {
    GltfFile file;
    file.add_shown({part(0, 2), part(2, 6)});
    file.add_shown({part(6, 12), inner});
    return file;
  };
  EXPECT_NEAR(volume_of(around()), 1, 1e-9);
  for (auto& triangle : inner.triangles) std::swap(triangle[0], triangle[1]);
  EXPECT_NEAR(volume_of(around()), 0.875, 1e-9) << "what faces inward is a void";
}

TEST_F(ReadGltf, DecompressesMeshopt) {
  for (const char* name : {"EXT_meshopt_compression", "KHR_meshopt_compression"}) {
    GltfFile file = cube;
    const auto compress = [&](int view, nlohmann::json extension, const auto& encode) {
      std::vector<unsigned char> stream(4096);
      stream.resize(encode(stream.data(), stream.size()));
      const std::size_t stored = file.add_view(raw_bytes(stream));
      extension.update(file.json["bufferViews"][stored]);
      file.json["bufferViews"][view].update({{"buffer", 1}, {"extensions", {{name, extension}}}});
    };
    std::vector<std::uint32_t> doubled = coordinates_of<std::uint32_t>(unit);
    for (std::uint32_t& number : doubled) number |= 1 << 24;  // The exponent.
    compress(0,
             {{"mode", "ATTRIBUTES"}, {"count", 8}, {"byteStride", 12}, {"filter", "EXPONENTIAL"}},
             [&](auto* to, auto size) {
               return meshopt_encodeVertexBuffer(to, size, doubled.data(), 8, 12);
             });
    compress(1, {{"mode", "TRIANGLES"}, {"count", 36}, {"byteStride", 4}},
             [&](auto* to, auto size) {
               return meshopt_encodeIndexBuffer(to, size, indices_of(unit).data(), 36);
             });
    file.add("buffers", {{"byteLength", cube.data.size()}});
    file.json["extensionsRequired"] = {name};
    EXPECT_NEAR(volume_of(file), 8, 1e-9);
    file.json["bufferViews"][0]["extensions"][name]["byteLength"] = 40;
    EXPECT_REFUSED(read(file), "does not decompress");
  }
}

TEST(MeshoptAttributes, OfVersion1AreDecodedInEachMode) {
  using Bytes = std::vector<std::uint8_t>;
  // Two elements of three channels, whose deltas are of bytes, of two bytes, and rotated XORs.
  Bytes stream{0xA1, 0b10'11'01'00, 0b10'10'10'11, 0b10'10'10'11};
  for (const Bytes& part :
       {Bytes{1, 0b10, 0, 6},                      // 1 bit each: 0, and a sentinel for 6.
        Bytes{1, 0b10'01'00'00, 0, 0, 0},          // 2 bits each: 2 and 1.
        Bytes{4, 4}, Bytes{2, 3}, Bytes{0x10, 1},  // Literal. All other deltas are 0.
        Bytes(9), Bytes{10, 20, 30, 40, 0xFF, 0, 5, 0, 0, 0, 0, 0}, Bytes{0, 1, 0x42}}) {
    stream.insert(stream.end(), part.begin(), part.end());
  }
  std::string elements(24, '\0');
  ASSERT_TRUE(decode_meshopt_attributes_v1(raw_bytes(stream), 12, elements));
  EXPECT_EQ(elements, raw_bytes(Bytes{10, 21, 32, 40, 0,    1, 5, 0, 1, 0, 0, 0,  //
                                      13, 20, 34, 40, 0xFE, 0, 5, 0, 1, 0, 0, 0x10}));
  for (std::size_t size = 0; size < stream.size(); ++size) {
    EXPECT_FALSE(decode_meshopt_attributes_v1(raw_bytes(stream).substr(0, size), 12, elements));
  }
}

TEST_F(ReadGltf, DecompressesDraco) {
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(12);
  const int id = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
  const Floats xyz = coordinates_of<float>(with_cube({}, Vec3::Zero(), 2));
  for (draco::FaceIndex k(0); k < 12; ++k) {
    const auto [a, b, c] = unit.triangles[k.value()];
    builder.SetAttributeValuesForFace(id, k, &xyz[3 * a], &xyz[3 * b], &xyz[3 * c]);
  }
  draco::EncoderBuffer stream;
  ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &stream).ok());
  cube.primitive()["extensions"]["KHR_draco_mesh_compression"] = {
      {"bufferView", cube.add_view({stream.data(), stream.size()})},
      {"attributes", {{"POSITION", id}}}};
  cube.json["extensionsRequired"] = {"KHR_draco_mesh_compression"};
  for (nlohmann::json& accessor : cube.json["accessors"]) accessor.erase("bufferView");
  EXPECT_NEAR(volume_of(cube), 8, 1e-9);
  cube.json["bufferViews"].back()["byteLength"] = 20;
  EXPECT_REFUSED(read(cube), "does not decompress");
}

TEST_F(ReadGltf, IsRefusedByItsFault) {
  const auto changed = [&](const char* where, const nlohmann::json& value) {
    GltfFile file = cube;
    file.json[nlohmann::json::json_pointer(where)] = value;
    return read(file);
  };
  EXPECT_REFUSED(changed("/asset/version", "1.0"), "it is glTF 1.0");
  EXPECT_REFUSED(changed("/asset/minVersion", "2.1"), "it is glTF 2.1");
  EXPECT_REFUSED(changed("/scenes", nullptr), "it has no scene");
  EXPECT_REFUSED(changed("/nodes/0/mesh", 3), "meshes[3] is missing");
  EXPECT_REFUSED(changed("/nodes/0/scale", {1, 2}), "nodes[0].scale is not 3 numbers");
  EXPECT_REFUSED(changed("/nodes/0/children/0", 0), "is its own descendant");
  EXPECT_REFUSED(changed("/accessors/0/count", 9), "accessors[0] reaches beyond its buffer view");
  EXPECT_REFUSED(changed("/accessors/0/count", 7), "has the index 7");
  EXPECT_REFUSED(changed("/accessors/0/count", -1), "count is out of range");
  EXPECT_REFUSED(changed("/accessors/0/type", "VEC2"), "is not VEC3");
  EXPECT_REFUSED(changed("/accessors/1/count", 35), "in the middle of a triangle");
  EXPECT_REFUSED(changed("/accessors/0", {{"type", "VEC3"}, {"count", 1e9}}), "limit of 150000000");
  EXPECT_REFUSED(changed("/meshes/0/primitives/0/mode", 0),
                 "no faces: the file's points and lines");
  EXPECT_REFUSED(read_bodies(put("a.glb", "{}")), "it is not a glTF or GLB file");
  EXPECT_REFUSED(read_bodies(put("a.gltf", "{\n\"asset\": {\n,")), "its JSON is broken in line 3");
}

TEST_F(ReadGltf, IsRefusedBeyondItsLimits) {
  const std::string values = "{" + std::string(max_gltf_json_values, ',');
  EXPECT_REFUSED(read_bodies(put("a.gltf", values)), "limit of 20000000 values");
  cube.node()["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["SCALE"] = cube.add(
      "accessors", {{"componentType", 5126}, {"count", max_placed_parts + 1}, {"type", "VEC3"}});
  EXPECT_REFUSED(read(cube), "limit of 1000000 parts");
}

}  // namespace
}  // namespace orbpack::testing
