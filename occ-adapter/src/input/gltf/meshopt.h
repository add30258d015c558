#pragma once

#include "input/gltf/property.h"

namespace orbpack {

/// The bytes of a buffer view, from those that its meshopt extension marks out. The caller has
/// seen that their number is within the limit. Throws InputError.
std::string decode_meshopt(std::string_view compressed, const GltfProperty& extension);

}  // namespace orbpack
