#pragma once

#include <ostream>
#include <span>
#include <string>
#include <string_view>

#include "orbpack/geometry.h"

namespace orbpack::job {

/// With 17 significant digits, so that it reads back as the same double in any locale.
std::string exact_text(double value);

/// Appends the number as `exact_text`.
void append_exact(std::string& text, double value);

/// Writes the coordinates as `exact_text`, with nothing before the first or after the last.
void write_center_rows(std::ostream& out, std::span<const Vec3> centers,
                       std::string_view between_numbers, std::string_view between_rows);

}  // namespace orbpack::job
