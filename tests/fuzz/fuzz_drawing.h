#pragma once

#include "drawing/parts/parts.h"
#include "fuzz.h"

namespace orbpack::fuzz {

/// Far below the real limit, so that no run is slow for its size alone.
inline constexpr std::size_t drawing_items = 1000;

inline void check_drawing(drawing::Drawing drawn) {
  for (const drawing::DrawnPart& part : drawing::parts_of(drawn)) {
    require(std::isfinite(area_of(part.profile.region)) && area_of(part.profile.region.at(0)) > 0);
  }
  for (const std::string& notice : drawn.notices.sentences()) {
    require(notice.find('\n') == std::string::npos);
  }
}

}  // namespace orbpack::fuzz
