#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "orbpack/bed_statistics.h"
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

/// The same of balls.
double length_of(const Outcome& outcome, Axis along);
/// Of a settled bed: from the container's lowest point to the top of the highest ball.
std::optional<double> height_of(const Outcome& outcome);
BedRules rules_of(const Outcome& outcome, int threads = 0);

/// How much of its ball the part fills.
double fill_of(const Part& part);

/// Labels and values, for people.
using Figures = std::vector<std::pair<std::string, std::string>>;

Figures figures_of(const Outcome& outcome);
Figures figures_of(const NestOutcome& outcome);
/// For a few exact sizes: each diameter, and how much there is of it.
Figures size_list_of(const Packing& packing);
/// Each kind's name, and how many of it are placed.
Figures parts_list_of(const NestOutcome& outcome);

/// "valid", "not valid", or of a nest that is only too near to judge, "not known to be valid".
std::string_view verdict_word(const Outcome& outcome);
std::string_view verdict_word(const NestOutcome& outcome);

/// Whether the result is valid and, if not, the worst of what is wrong.
std::string verdict_sentence(const Outcome& outcome);
std::string verdict_sentence(const NestOutcome& outcome);

std::string sentence(const Overlap& overlap, double gap);
std::string sentence(const Protrusion& protrusion, double margin);
/// The first ten violations of each type.
std::vector<std::string> violation_sentences(const NestOutcome& outcome);

/// "12.50%".
std::string percent(double share);
/// A clearance beside things of this size, in which rounding shows as zero.
std::string clearance_text(double clearance, double size);
/// "1,038,000".
std::string grouped(double count);
/// "1 part", "2 parts".
std::string counted(std::size_t count, std::string_view noun);
/// "2.5 mm".
std::string length_text(double length);
/// "2.5 mm along x".
std::string length_text(double length, Axis along);
/// "20 × 14 × 16 mm".
std::string extent_text(const Vec3& sizes);
std::string volume_text(double volume);
/// "ellipsoid, semi-axes 10, 7, 8 mm".
std::string shape_text(const Container& container);

}  // namespace orbpack::job
