#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "orbpack/mesh.h"

namespace orbpack {

/// The meshes of a file, where it places them. None is mended.
struct Scene {
  /// The union of the solids, each with its own voids, less the negatives.
  struct Item {
    std::string name;
    std::vector<Mesh> solids;
    std::vector<Mesh> negatives;
    std::vector<std::string> notices;
  };
  std::vector<Item> items;
  std::optional<double> unit = {};  ///< In millimetres, if the file declares it.
  std::vector<std::string> notices = {};
};

// Each takes a whole file's bytes, and throws InputError with a message that calls the file "it".

/// An item for each of those to be built, with all of its components.
Scene parse_3mf(const std::string& bytes);

/// One item of the default scene, turned so that z is up. The bytes are JSON or GLB, and data in
/// other files is looked for beside `file`.
Scene parse_gltf(std::string bytes, const std::filesystem::path& file);

}  // namespace orbpack
