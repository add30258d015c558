#pragma once

#include "orbpack/flat_parts.h"

// Drawings: DXF and SVG files that are read.

namespace orbpack {

/// By its extension.
bool is_drawing(const std::filesystem::path& file);

/// Each part that the drawing shows, as a part of its own: at least one, in a stable order. `unit`
/// is the millimetres in one of its units, and overrides what it declares. Throws InputError.
FlatParts read_drawing(const std::filesystem::path& file, std::optional<double> unit = {});

/// The same for loose lines and arcs, such as a sketch's. A mark's layer is that of its curve.
FlatParts parts_of_curves(std::span<const Mark> curves);

}  // namespace orbpack
