#pragma once

#include "profile/lying.h"

namespace orbpack::profiling {

/// A way in which a body might be cut from a sheet.
struct Candidate {
  Lying lying;
  /// Whether it looks like a flat part by itself. If not, it is one only in a design that has
  /// other parts of its thickness.
  bool is_evident;
};

/// The thinnest first. There is none for a bolt, a tube or bent sheet metal.
std::vector<Candidate> candidates_of(const Body& body);

/// The thickness of a body that is evidently flat, and can have only one.
std::optional<double> sure_thickness(const std::vector<Candidate>& candidates);

/// The best in a design that has these sure thicknesses; null if the body is not flat.
const Lying* chosen(const std::vector<Candidate>& candidates, const std::set<double>& thicknesses);

}  // namespace orbpack::profiling
