#pragma once

#include <string>

#include "fuzz.h"
#include "input/mesh_formats.h"

namespace orbpack::fuzz {

template <Mesh (*parse)(std::string)>
void read_mesh(std::string_view bytes) {
  const Mesh mesh = closed_mesh(parse(std::string(bytes)));
  for (const auto& triangle : mesh.triangles) {
    for (const auto corner : triangle) require(mesh.vertices.at(corner).allFinite());
  }
}

}  // namespace orbpack::fuzz
