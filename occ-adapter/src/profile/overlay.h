#pragma once

#include "profile/projection.h"

// Regions from the outlines of faces, whose segments come in any order. Where faces meet, each has
// its own copy of the border, and the copies agree only within a tolerance.

namespace orbpack::profiling {

/// What closed outlines enclose, counted as often as they wind around it.
double area_within(const Segments& outlines);

/// The loops that are left when opposite segments have cancelled, the largest first. They cross
/// only if the faces overlap.
Region joined(const Segments& outlines, double tolerance);

/// The connected pieces of what the outlines wind around more than 0 times.
std::vector<Region> overlay(const Segments& outlines, double tolerance);

}  // namespace orbpack::profiling
