#pragma once

#include <string>
#include <utility>
#include <vector>

#include "orbpack/nest_outcome.h"

// The figures of an outcome, which the summary, the JSON and the drawing share.

namespace orbpack::job {

struct Yield {
  double used = 0;  ///< The volume of the balls, or of the parts.
  double wasted = 0;
};

Yield yield_of(const Outcome& outcome);
Yield yield_of(const NestOutcome& outcome);

/// The copies of each kind of part.
std::vector<std::size_t> counts_of(const NestOutcome& outcome);
/// How much of the stock the parts take along an axis, from its low end.
double length_of(const NestOutcome& outcome, Axis along);
/// The share of the stock within that length that the parts fill.
double yield_within(const NestOutcome& outcome, Axis along);

/// How much of its ball the part fills.
double fill_of(const Part& part);

/// Labels and values, for people.
using Figures = std::vector<std::pair<std::string, std::string>>;

Figures figures_of(const Outcome& outcome);
Figures figures_of(const NestOutcome& outcome);
/// Each kind's name, and how many of it are placed.
Figures parts_list_of(const NestOutcome& outcome);

/// Whether the result is valid and, if not, the worst of what is wrong.
std::string verdict_sentence(const Outcome& outcome);
std::string verdict_sentence(const NestOutcome& outcome);

std::string sentence(const Overlap& overlap, double gap);
std::string sentence(const Protrusion& protrusion, double margin);
std::string sentence(const Overlap& overlap, const NestOutcome& outcome);
std::string sentence(const Protrusion& protrusion, const NestOutcome& outcome);

/// "12.50%".
std::string percent(double share);
/// A clearance beside things of this size, in which rounding shows as zero.
std::string clearance_text(double clearance, double size);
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
