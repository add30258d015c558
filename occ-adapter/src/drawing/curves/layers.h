#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "orbpack/profile.h"

// What the names of layers, blocks and groups tell.

namespace orbpack::drawing {

enum class Role {
  unknown,
  cut,         ///< As "CUT".
  hole,        ///< As "INTERIOR_PROFILES".
  outline,     ///< As "OUTER_PROFILES".
  mark,        ///< As "Engraving" or "BEND".
  annotation,  ///< As "Dimensions" or "Defpoints".
  frame,       ///< As "Border", which may as well name a part.
  pocket,      ///< As "POCKET-6" or "Pocket 6mm".
  // The other layers that we write:
  outer,
  inner,
  own_mark,
  label,
  sheet,
};

inline bool names_cuts(Role role) {
  return role == Role::cut || role == Role::hole || role == Role::outline;
}

Role role_of(std::string_view layer);

/// The depth and the side that a name gives: our "POCKET-2.5-BOTTOM", "Pocket 6mm", or Opendesk's
/// "REV-HOLE-6.000MM-DIAM_8.000MM".
std::optional<Pocket> pocket_of(std::string_view layer);

/// "BEND" for "MARK-BEND", and for any other layer its own name.
std::string mark_layer(const std::string& layer);

/// Whether a program made it up, as "0", "Layer 1", "path4170" or "*U3".
bool is_default_name(std::string_view name);

}  // namespace orbpack::drawing
