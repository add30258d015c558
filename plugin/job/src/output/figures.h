#pragma once

#include <string>
#include <utility>
#include <vector>

#include "orbpack/outcome.h"

// The figures of an outcome, which the summary, the JSON and the drawing share.

namespace orbpack::job {

struct Yield {
  double used = 0;  ///< The volume of the balls, or of the parts.
  double wasted = 0;
};

Yield yield_of(const Outcome& outcome);

/// How much of its ball the part fills.
double fill_of(const Part& part);

/// Labels and values, for people.
using Figures = std::vector<std::pair<std::string, std::string>>;

Figures figures_of(const Outcome& outcome);

/// Whether the packing is valid and, if not, the worst of what is wrong.
std::string verdict_sentence(const Outcome& outcome);

std::string sentence(const Overlap& overlap, double gap);
std::string sentence(const Protrusion& protrusion, double margin);

/// "1,038,000".
std::string grouped(double count);
/// "2.5 mm".
std::string length_text(double length);
/// "20 × 14 × 16 mm".
std::string extent_text(const Vec3& sizes);
std::string volume_text(double volume);
/// "ellipsoid, semi-axes 10, 7, 8 mm".
std::string shape_text(const Container& container);

}  // namespace orbpack::job
