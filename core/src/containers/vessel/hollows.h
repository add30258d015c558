#pragma once

#include "containers/vessel/closure.h"

namespace orbpack::vessel {

/// Air that a skin and its lids shut in. Lids with such air on both sides do not divide it.
struct Hollow {
  struct Opening {
    Index cover;
    bool at_left;  ///< Whether the hollow is at the left of the cover's border.
  };

  double volume = 0;
  std::vector<Index> faces;       ///< A half-edge of each.
  std::vector<Opening> openings;  ///< The largest first.
};

/// The largest first.
std::vector<Hollow> hollows_of(const Closure& closure);

}  // namespace orbpack::vessel
