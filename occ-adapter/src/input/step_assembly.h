#pragma once

#include <filesystem>

#include "input/cad_formats.h"

namespace orbpack {

/// A STEP file, plain or compressed, with the parts that it keeps in other files. Those must be in
/// its own folder or below. Throws as `parse_step` does.
Assembly read_step_assembly(const std::filesystem::path& file);

}  // namespace orbpack
