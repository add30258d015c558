#pragma once

#include <string>
#include <string_view>

#include "output/report/view.h"

// Pieces of SVG text.

namespace orbpack::report {

/// "x,y", to a hundredth of a millimetre.
std::string coordinates(const Point& point);

/// A path with these attributes, or nothing if `data` is empty.
std::string path(std::string_view data, std::string_view attributes);

struct TextStyle {
  double size = 3.2;
  double room = 1000;  ///< Longer text is set smaller, and at last cut short.
  std::string_view attributes = {};
};

/// A text element that stays well-formed whatever bytes `content` holds.
std::string text(const Point& at, std::string_view content, const TextStyle& style = {});

}  // namespace orbpack::report
