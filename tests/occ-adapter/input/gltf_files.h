#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "support/meshes.h"

namespace orbpack::testing {

template <class T>
std::string raw_bytes(const std::vector<T>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(T)};
}

template <class T>
std::vector<T> coordinates_of(const Mesh& mesh) {
  std::vector<T> numbers;
  for (const Vec3& vertex : mesh.vertices)
    numbers.insert(numbers.end(), vertex.begin(), vertex.end());
  return numbers;
}

inline std::vector<std::uint32_t> indices_of(const Mesh& mesh) {
  std::vector<std::uint32_t> numbers;
  for (const auto& corners : mesh.triangles)
    numbers.insert(numbers.end(), corners.begin(), corners.end());
  return numbers;
}

/// A glTF file with one buffer. Each `add` returns the index of what it added.
struct GltfFile {
  nlohmann::json json = {{"asset", {{"version", "2.0"}}}};
  std::string data;

  std::size_t add(const char* list, const nlohmann::json& element) {
    json[list].push_back(element);
    return json[list].size() - 1;
  }

  std::size_t add_view(const std::string& bytes) {
    const std::size_t offset = data.size();
    data += bytes + std::string(-bytes.size() % 4, '\0');
    json["buffers"][0]["byteLength"] = data.size();
    return add("bufferViews",
               {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
  }

  template <class T>
  std::size_t add_accessor(const std::vector<T>& numbers, const std::string& type) {
    const int code = std::is_floating_point_v<T> ? 5126
                     : sizeof(T) == 4            ? 5125
                                      : 5118 + 2 * int(sizeof(T)) + int(std::is_unsigned_v<T>);
    const int components = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
    return add("accessors", {{"bufferView", add_view(raw_bytes(numbers))},
                             {"componentType", code},
                             {"count", numbers.size() / components},
                             {"type", type}});
  }

  /// A mesh with these primitives, and a node of the scene that shows it.
  void add_shown(const std::vector<Mesh>& pieces) {
    nlohmann::json primitives;
    for (const Mesh& piece : pieces) {
      const std::size_t positions = add_accessor(coordinates_of<float>(piece), "VEC3");
      primitives.push_back({{"attributes", {{"POSITION", positions}}},
                            {"indices", add_accessor(indices_of(piece), "SCALAR")}});
    }
    const std::size_t node = add("nodes", {{"mesh", add("meshes", {{"primitives", primitives}})}});
    json["scenes"][0]["nodes"].push_back(node);
  }

  nlohmann::json& primitive() { return json["meshes"][0]["primitives"][0]; }
  nlohmann::json& node() { return json["nodes"][0]; }

  std::string glb() const {
    using Header = std::vector<std::uint32_t>;
    std::string text = json.dump();
    text.append(-text.size() % 4, ' ');
    return "glTF" +
           raw_bytes(Header{2, std::uint32_t(28 + text.size() + data.size()),
                            std::uint32_t(text.size())}) +
           "JSON" + text + raw_bytes(Header{std::uint32_t(data.size())}) + std::string("BIN\0", 4) +
           data;
  }
};

/// A cube from the origin, of 1 m. Its positions and indices are the accessors and views 0 and 1.
inline GltfFile gltf_cube() {
  GltfFile file;
  file.add_shown({with_cube({}, Vec3::Zero(), 1)});
  return file;
}

}  // namespace orbpack::testing
