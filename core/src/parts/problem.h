#pragma once

#include "orbpack/errors.h"
#include "orbpack/nest_parts.h"

// What the search and the certifier both ask of a problem. All but the first take a sound one.

namespace orbpack::nesting {

/// Throws InputError unless it has one stock, and rules that mean something for a nest.
void require_sound(const NestProblem& problem);

inline const NestStock& stock_of(const NestProblem& problem) { return problem.stocks.front(); }

/// Whether every part has a quantity, so that the length is what is left to gain.
bool is_fixed(const NestProblem& problem);

/// As Nest::length, for parts with this extent.
double length_of(const NestProblem& problem, const Bounds& extent);

/// The sides of a box, or of the box around a cylinder, along the axes of its own frame.
std::optional<Vec3> own_sides(const Traits& traits);

/// The refusal of a part with these two or three sides, which fits not even alone.
DoesNotFit misfit(const NestProblem& problem, std::size_t part, const Eigen::VectorXd& sides);

}  // namespace orbpack::nesting
