#pragma once

#include <optional>
#include <string>

#include "space/piece.h"

namespace orbpack::space {

/// The space in a vessel.
struct Interior {
  Pieces pieces;
  /// What the pieces do not keep clear of by themselves: parts of the vessel, and lids.
  Pieces guards = {};
  /// Whether the pieces only come near the vessel's faces, and the guards are the whole wall.
  bool sketched = false;
  /// Whether the pieces only come near the vessel's faces, but are wall too: they close its cracks.
  bool traced = false;
  std::vector<std::string> notices = {};
};

/// Nothing if the bodies hold nothing.
std::optional<Interior> interior_of(const std::vector<Body>& vessel);

}  // namespace orbpack::space
