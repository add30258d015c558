#pragma once

#include "relax/problem.h"

namespace orbpack {

/// A valid packing of a narrow cylinder: shells of rings or helices, each the fullest of its kind.
/// No cut of a crystal has these, and soft balls seldom find those that only just fit. It has no
/// balls for any other container.
Centers wound_columns(const Problem& problem, double radius, Work& work);

}  // namespace orbpack
