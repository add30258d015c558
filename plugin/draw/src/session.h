#pragma once

#include <string>

#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

// DRAW's variables. A name that is none of them is taken for a file's.

namespace orbpack::draw {

job::ShapeSource shape_source(const std::string& name);

/// Prints it among DRAW's warnings.
void show_notice(const std::string& notice);

/// Gives the request what is saved: a result, a file, or any shape of sphere solids.
void set_saved(job::Request& request, const std::string& name);

/// Sets the variable to the outcome's shape, which remembers the outcome until it is changed.
void set_result(const std::string& name, job::AnyResult outcome, const job::OutputOptions& options);

struct HeldResult {
  job::AnyResult outcome;
  job::OutputOptions options;  ///< Those that shaped it.
};

/// Throws InputError unless the variable is as `set_result` left it.
const HeldResult& get_result(const std::string& name);

}  // namespace orbpack::draw
