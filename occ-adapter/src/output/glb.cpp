#include <Quantity_Color.hxx>
#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>
#include <sstream>

#include "output/binary.h"
#include "output/scene.h"

// Binary glTF 2.0: https://registry.khronos.org/glTF/specs/2.0/glTF-2.0.html

namespace orbpack {
namespace {

using namespace output;
using Json = nlohmann::json;
using Float3 = std::array<float, 3>;

// Every viewer knows nodes, but draws them one by one. Beyond this many balls that is too slow, and
// each kind becomes one node with the instancing extension.
constexpr std::size_t most_nodes = 20'000;
static_assert(most_nodes >= max_parts, "instances are not turned");
constexpr const char* instancing = "EXT_mesh_gpu_instancing";

// The format's codes.
constexpr int float_type = 5126;
constexpr int unsigned_type = 5125;
constexpr int vertex_target = 34962;
constexpr int index_target = 34963;
constexpr std::uint32_t file_magic = 0x46546C67;
constexpr std::uint32_t json_chunk = 0x4E4F534A;
constexpr std::uint32_t binary_chunk = 0x004E4942;

Float3 to_float(const Vec3& point) {
  const Eigen::Vector3f x = point.cast<float>();
  return {x.x(), x.y(), x.z()};
}

std::vector<Float3> to_floats(const std::vector<Vec3>& points) {
  std::vector<Float3> floats;
  floats.reserve(points.size());
  for (const Vec3& point : points) floats.push_back(to_float(point));
  return floats;
}

Json to_json(const Vec3& x) { return {x.x(), x.y(), x.z()}; }

Json material(const Color& color, double opacity) {
  const auto linear = [&](int i) { return Quantity_Color::Convert_sRGB_To_LinearRGB(color[i]); };
  return {{"pbrMetallicRoughness",
           {{"baseColorFactor", {linear(0), linear(1), linear(2), opacity}},
            {"metallicFactor", 0},
            {"roughnessFactor", 0.4}}},
          {"alphaMode", opacity < 1 ? "BLEND" : "OPAQUE"},
          {"doubleSided", true}};
}

/// A glTF document and its buffer. Each `add` returns the index of what it added.
class Document {
 public:
  std::size_t add(const char* list, Json item) {
    json_[list].push_back(std::move(item));
    return json_[list].size() - 1;
  }

  std::size_t add_vectors(const std::vector<Float3>& vectors, Json view = Json::object()) {
    Eigen::AlignedBox3f box;
    for (const Float3& x : vectors) box.extend(Eigen::Vector3f(x.data()));
    return add("accessors", {{"bufferView", add_view(vectors, std::move(view))},
                             {"componentType", float_type},
                             {"type", "VEC3"},
                             {"count", vectors.size()},
                             {"min", to_json(box.min().cast<double>())},
                             {"max", to_json(box.max().cast<double>())}});
  }

  /// Without normals, viewers shade each triangle flat, which keeps a solid's edges sharp.
  std::size_t add_mesh(const SceneMesh& item) {
    const auto& [name, mesh, color, opacity, normals] = item;
    const Json view = {{"target", vertex_target}};
    Json attributes = {{"POSITION", add_vectors(to_floats(mesh.vertices), view)}};
    if (!normals.empty()) attributes["NORMAL"] = add_vectors(to_floats(normals), view);
    const std::size_t corners = add_view(mesh.triangles, {{"target", index_target}});
    const std::size_t indices = add("accessors", {{"bufferView", corners},
                                                  {"componentType", unsigned_type},
                                                  {"type", "SCALAR"},
                                                  {"count", 3 * mesh.triangles.size()}});
    const Json primitive = {{"attributes", attributes},
                            {"indices", indices},
                            {"material", add("materials", material(color, opacity))}};
    return add("meshes", {{"name", name}, {"primitives", Json::array({primitive})}});
  }

  void require(const char* extension) {
    add("extensionsUsed", extension);
    add("extensionsRequired", extension);
  }

  void write(std::ostream& out) {
    const std::string_view buffer = buffer_.view();
    add("buffers", {{"byteLength", buffer.size()}});
    std::string text = json_.dump(-1, ' ', false, Json::error_handler_t::replace);
    text.append(-text.size() % 4, ' ');

    const auto words = [&](auto... values) {
      write_binary(out, std::array{static_cast<std::uint32_t>(values)...});
    };
    constexpr std::size_t header_bytes = 7 * sizeof(std::uint32_t);
    words(file_magic, 2, header_bytes + text.size() + buffer.size());
    words(text.size(), json_chunk);
    out << text;
    words(buffer.size(), binary_chunk);
    out << buffer;
  }

 private:
  template <class Numbers>
  std::size_t add_view(const Numbers& numbers, Json view) {
    const std::size_t offset = buffer_.view().size();
    write_binary(buffer_, numbers);
    view.update(
        {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", buffer_.view().size() - offset}});
    return add("bufferViews", std::move(view));
  }

  Json json_ = {{"asset", {{"version", "2.0"}, {"generator", "orbpack"}}}, {"scene", 0}};
  std::ostringstream buffer_;
};

Json copy_node(const MeshScene& scene, std::size_t index) {
  const auto [kind, pose, scale] = scene.copy(index);
  Json node = {{"name", scene.copy_name(index)},
               {"mesh", kind},
               {"translation", to_json(pose.translation())}};
  if (!pose.linear().isIdentity(0)) {
    const Eigen::Quaterniond turn = Eigen::Quaterniond(pose.linear()).normalized();
    node["rotation"] = {turn.x(), turn.y(), turn.z(), turn.w()};
  }
  if (scale != 1) node["scale"] = {scale, scale, scale};
  return node;
}

/// The copies of one kind.
struct Instances {
  std::size_t kind = 0;
  Vec3 first = Vec3::Zero();  ///< Single precision goes further when it measures from a ball.
  std::vector<Float3> shifts;
  std::vector<float> scales;
};

std::vector<Instances> instances_of(const MeshScene& scene) {
  std::vector<Instances> kinds(scene.kinds.size());
  for (std::size_t i = 0; i < scene.count; ++i) {
    const auto [kind, pose, scale] = scene.copy(i);
    Instances& instances = kinds[kind];
    if (instances.shifts.empty()) instances = {kind, pose.translation(), {}, {}};
    instances.shifts.push_back(to_float(pose.translation() - instances.first));
    instances.scales.push_back(static_cast<float>(scale));
  }
  return kinds;
}

Json instances_node(Document& document, const MeshScene& scene, const Instances& instances) {
  Json attributes = {{"TRANSLATION", document.add_vectors(instances.shifts)}};
  if (std::ranges::any_of(instances.scales, [](float scale) { return scale != 1; })) {
    std::vector<Float3> scales;
    scales.reserve(instances.scales.size());
    for (const float scale : instances.scales) scales.push_back({scale, scale, scale});
    attributes["SCALE"] = document.add_vectors(scales);
  }
  return {{"name", scene.kinds[instances.kind].name},
          {"mesh", instances.kind},
          {"translation", to_json(instances.first)},
          {"extensions", {{instancing, {{"attributes", attributes}}}}}};
}

void write_glb_scene(std::ostream& out, const MeshScene& scene) {
  Document document;
  for (const SceneMesh& kind : scene.kinds) document.add_mesh(kind);
  Json nodes = Json::array();
  if (scene.count > most_nodes) {
    document.require(instancing);
    for (const Instances& instances : instances_of(scene)) {
      nodes.push_back(document.add("nodes", instances_node(document, scene, instances)));
    }
  } else {
    for (std::size_t i = 0; i < scene.count; ++i) {
      nodes.push_back(document.add("nodes", copy_node(scene, i)));
    }
  }
  if (const auto& container = scene.container) {
    const std::size_t mesh = document.add_mesh(*container);
    nodes.push_back(document.add("nodes", {{"name", container->name}, {"mesh", mesh}}));
  }

  // The root turns millimetres with z up into metres with y up.
  constexpr double metres = 1e-3;
  constexpr double half_root = std::numbers::sqrt2 / 2;
  const std::size_t root = document.add("nodes", {{"name", scene.title},
                                                  {"children", nodes},
                                                  {"rotation", {-half_root, 0, 0, half_root}},
                                                  {"scale", {metres, metres, metres}}});
  document.add("scenes", {{"nodes", Json::array({root})}});
  document.write(out);
}

}  // namespace

void write_glb(std::ostream& out, const Model& model) {
  write_glb_scene(out, scene_of(model, ModelFormat::glb));
}

void write_glb(std::ostream& out, const NestModel& model) {
  write_glb_scene(out, scene_of(model, ModelFormat::glb));
}

}  // namespace orbpack
