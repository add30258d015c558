#include "input/gltf/asset.h"

#include <fmt/format.h>

#include <algorithm>

#include "input/binary_number.h"
#include "input/files.h"
#include "input/gltf/meshopt.h"
#include "orbpack/errors.h"
#include "orbpack/input_limits.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

// clang-format off
constexpr auto known_gltf_extensions = std::to_array<std::string_view>({
    // These are read.
    "EXT_mesh_gpu_instancing", "EXT_meshopt_compression", "KHR_draco_mesh_compression",
    "KHR_mesh_quantization", "KHR_meshopt_compression", "KHR_node_visibility",
    // These have no bearing on the shape.
    "CESIUM_primitive_outline", "EXT_lights_ies", "EXT_lights_image_based", "EXT_mesh_features",
    "EXT_mesh_manifold", "EXT_structural_metadata", "EXT_texture_astc", "EXT_texture_avif",
    "EXT_texture_webp", "KHR_animation_pointer", "KHR_lights_punctual", "KHR_materials_anisotropy",
    "KHR_materials_clearcoat", "KHR_materials_common", "KHR_materials_diffuse_transmission",
    "KHR_materials_dispersion", "KHR_materials_emissive_strength", "KHR_materials_ior",
    "KHR_materials_iridescence", "KHR_materials_pbrSpecularGlossiness", "KHR_materials_sheen",
    "KHR_materials_specular", "KHR_materials_transmission", "KHR_materials_unlit",
    "KHR_materials_variants", "KHR_materials_volume", "KHR_node_hoverability",
    "KHR_node_selectability", "KHR_technique_webgl", "KHR_techniques_webgl", "KHR_texture_basisu",
    "KHR_texture_transform", "KHR_xmp", "KHR_xmp_json_ld", "MSFT_lod",
    "MSFT_packing_normalRoughnessMetallic", "MSFT_packing_occlusionRoughnessMetallic",
    "MSFT_texture_dds"});
// clang-format on

InputError other_gltf_version(std::string_view version) {
  return InputError(
      fmt::format("it is glTF {}, and only 2.0 is supported", readable_name(version)));
}

/// The first two chunks of a GLB file: the JSON, and the binary data if there is any.
std::pair<std::string_view, std::string_view> glb_chunks(std::string_view bytes) {
  const auto take = [&](std::size_t count) {
    if (count > bytes.size()) throw InputError("it is cut off or damaged");
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(count);
    return taken;
  };
  const auto take_number = [&] { return std::size_t(binary_at<std::uint32_t>(take(4).data())); };
  const auto take_chunk = [&](std::string_view type) {
    const std::size_t length = take_number();
    return take(type.size()) == type ? take(length) : std::string_view();
  };
  const std::size_t size = bytes.size();
  take_number();
  if (const auto version = take_number(); version != 2) {
    throw other_gltf_version(fmt::format("{}.0", version));
  }
  const std::size_t length = take_number();
  if (length < size) bytes.remove_suffix(std::min(size - length, bytes.size()));
  const std::string_view json = take_chunk("JSON");
  return {json, bytes.empty() ? bytes : take_chunk({"BIN\0", 4})};
}

nlohmann::json gltf_json(std::string_view bytes) {
  const std::string text = as_utf8(decode_text(std::string(bytes)));
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == text.npos || text[start] != '{') throw InputError("it is not a glTF or GLB file");
  const auto starts_value = [](char c) { return c == ',' || c == '[' || c == '{'; };
  if (std::size_t(std::ranges::count_if(text, starts_value)) > max_gltf_json_values) {
    throw InputError(
        fmt::format("its JSON has more than the limit of {} values", max_gltf_json_values));
  }
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    const auto line =
        1 + std::ranges::count(std::string_view(text).substr(0, error.byte - 1), '\n');
    throw InputError(fmt::format("it is cut off or damaged: its JSON is broken in line {}", line));
  } catch (const nlohmann::json::out_of_range&) {
    throw InputError("it is damaged: its JSON has a number that is out of range");
  }
}

/// The bytes of a URI that begins with "data:" (RFC 2397).
std::string embedded_bytes(const GltfProperty& uri) {
  const std::size_t comma = uri.text().find(',');
  if (comma == std::string_view::npos) uri.fail("has no data");
  std::string data = unescaped(uri.text().substr(comma + 1));
  if (!uri.text().substr(0, comma).ends_with(";base64")) return data;

  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  std::uint32_t bits = 0;
  int count = 0;
  for (const char c : data) {
    if (c == '=') count = 0;
    if (c == '=' || c == '\n' || c == '\r') continue;
    const std::size_t digit = digits.find(c);
    if (digit == digits.npos) uri.fail("is not base64");
    bits = bits << 6 | digit;
    if ((count += 6) >= 8) bytes += char(bits >> (count -= 8));
  }
  return bytes;
}

}  // namespace

GltfAsset::GltfAsset(std::string bytes, const std::filesystem::path& file)
    : bytes_(std::move(bytes)), files_(file, "scene") {
  files_.count(bytes_.size());
  std::string_view text = bytes_;
  if (text.starts_with("glTF")) std::tie(text, binary_chunk_) = glb_chunks(text);
  json_ = gltf_json(text);
  check_requirements();
}

void GltfAsset::check_requirements() const {
  const GltfProperty about = (*this)["asset"];
  if (!about) throw InputError("it is not a glTF or GLB file");
  if (about["version"] && json_["asset"]["version"].is_number()) {  // As before 2.0.
    throw other_gltf_version(fmt::format("{:.1f}", about["version"].number()));
  }
  if (!about["version"].text().starts_with('2')) throw other_gltf_version(about["version"].text());
  if (const auto least = about["minVersion"]; least && least.text() != "2.0") {
    throw other_gltf_version(least.text());
  }
  for (const GltfProperty& name : (*this)["extensionsRequired"].elements()) {
    if (std::ranges::count(known_gltf_extensions, name.text()) > 0) continue;
    throw InputError(fmt::format("it requires the glTF extension '{}', which is not supported",
                                 readable_name(name.text())));
  }
}

std::string_view GltfAsset::view(const GltfProperty& index) {
  const GltfProperty stored = (*this)["bufferViews"][index];
  GltfProperty meshopt = stored.extension("EXT_meshopt_compression");
  if (!meshopt) meshopt = stored.extension("KHR_meshopt_compression");
  if (!meshopt) return range(stored);
  const auto [entry, is_new] = decompressed_.try_emplace(index.whole());
  if (is_new) {
    const std::size_t size = meshopt["count"].whole() * meshopt["byteStride"].whole();
    if (size != stored["byteLength"].whole()) meshopt["count"].fail("does not fit the view");
    files_.count(size);
    entry->second = decode_meshopt(range(meshopt), meshopt);
  }
  return entry->second;
}

std::string_view GltfAsset::range(const GltfProperty& owner) {
  const std::string_view bytes = buffer(owner["buffer"]);
  const std::size_t offset = owner["byteOffset"].whole_or(0);
  const std::size_t length = owner["byteLength"].whole();
  if (offset + length > bytes.size()) owner.fail("reaches beyond its buffer, which may be cut off");
  return bytes.substr(offset, length);
}

std::string_view GltfAsset::buffer(const GltfProperty& index) {
  const GltfProperty uri = (*this)["buffers"][index]["uri"];
  if (!uri && index.whole() == 0 && !binary_chunk_.empty()) return binary_chunk_;
  const auto [entry, is_new] = buffers_.try_emplace(index.whole());
  if (is_new) entry->second = fetch(uri);
  return entry->second;
}

std::string GltfAsset::fetch(const GltfProperty& uri) {
  if (uri.text().starts_with("data:")) return embedded_bytes(uri);
  const std::string name = unescaped(uri.text());
  try {
    if (name.find("://") != name.npos && !name.starts_with("file:")) {
      throw InputError("nothing is read from a network");
    }
    const std::filesystem::path file = files_.locate(name, files_.folder());
    const std::size_t size = checked_size(file);
    files_.count(size);
    return first_bytes(file, size);
  } catch (const InputError& error) {
    throw InputError(fmt::format("it refers to '{}', and {}", readable_name(name), error.what()));
  }
}

}  // namespace orbpack
