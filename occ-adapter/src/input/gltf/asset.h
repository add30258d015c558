#pragma once

#include <filesystem>
#include <map>

#include "input/gltf/property.h"
#include "input/linked_files.h"

namespace orbpack {

/// The JSON of a glTF or GLB file, and the bytes that it refers to. Those are read when they are
/// first asked for, so images never are. Throws InputError.
class GltfAsset {
 public:
  /// Refuses another version than 2.0, and any required extension that is not known.
  GltfAsset(std::string bytes, const std::filesystem::path& file);
  GltfAsset(const GltfAsset&) = delete;

  GltfProperty operator[](const std::string& key) const { return GltfProperty(json_)[key]; }

  /// The bytes of the buffer view with this index, decompressed.
  std::string_view view(const GltfProperty& index);

 private:
  void check_requirements() const;
  std::string_view buffer(const GltfProperty& index);
  std::string fetch(const GltfProperty& uri);
  /// What the "buffer", "byteOffset" and "byteLength" of an object mark out.
  std::string_view range(const GltfProperty& owner);

  std::string bytes_;
  std::string_view binary_chunk_;
  nlohmann::json json_;
  LinkedFiles files_;
  std::map<std::size_t, std::string> buffers_, decompressed_;
};

}  // namespace orbpack
