#pragma once

#include <string>

#include "orbpack/cut_files.h"

namespace orbpack::job {

/// For the report: an `svg` element of at most `room` millimetres that shows a sheet with its
/// numbered parts, and a paragraph that explains its colors.
std::string sheet_picture(const CutOutcome& outcome, std::size_t sheet, const Vec2& room);

}  // namespace orbpack::job
