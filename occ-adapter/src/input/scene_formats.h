#pragma once

#include <optional>
#include <string>
#include <vector>

#include "orbpack/mesh.h"

namespace orbpack {

/// The meshes of a file, where it places them.
struct Scene {
  struct Item {
    std::string name;
    Mesh mesh;
  };
  std::vector<Item> items;
  std::optional<double> unit = {};  ///< In millimetres, if the file declares it.
  std::vector<std::string> notices = {};
};

// Each takes a whole file's bytes, and throws InputError with a message that calls the file "it".

/// An item for each of those to be built, with all of its components.
Scene parse_3mf(const std::string& bytes);

/// One item of all the scene's triangles, turned so that z is up.
Scene parse_glb(const std::string& bytes);

}  // namespace orbpack
