#pragma once

#include <optional>
#include <string_view>

#include "drawing/curves/drawing.h"

namespace orbpack::drawing {

/// `unit` is as in `read_drawing`. Throws InputError, with a message that calls the file "it".
Drawing parse_dxf(std::string_view bytes, std::optional<double> unit = {},
                  std::size_t limit = max_items);

}  // namespace orbpack::drawing
