#pragma once

#include "containers/vessel/rim.h"

// The ways that a vessel's openings may face, as unit vectors.

namespace orbpack::vessel {

/// The normals of the largest flat areas, such as a bottom, each one way.
std::vector<Vec3> flat_normals(const Skin& skin);

/// The coordinate axes, the skin's principal axes and the diagonals between the first, each one
/// way. One of them is near any opening's normal.
std::vector<Vec3> guessed_axes(const Skin& skin);

/// The normal of a plate that is laid on the lip above a section.
Vec3 resting_normal(const Skin& skin, const Rim& section);

}  // namespace orbpack::vessel
