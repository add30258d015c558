#pragma once

#include <cstddef>

#include "orbpack/limits.h"

namespace orbpack {

// What `read_bodies` accepts.

/// The largest CAD or mesh file, unpacked, and the most of an assembly's files together.
inline constexpr std::size_t max_input_bytes = 500'000'000;

/// The most parts that an assembly of several STEP files, a 3MF or a glTF file may place.
inline constexpr std::size_t max_placed_parts = 1'000'000;
/// How deep the files of the one, and the components of the other, may be nested.
inline constexpr std::size_t max_assembly_depth = 64;

/// The most values in the JSON of a glTF file.
inline constexpr std::size_t max_gltf_json_values = 20'000'000;
/// The most numbers that its meshes, skins and morph targets may take.
inline constexpr std::size_t max_gltf_numbers = 150'000'000;

}  // namespace orbpack
