#pragma once

#include <optional>
#include <string>
#include <vector>

#include "orbpack/errors.h"
#include "orbpack/outcome.h"

// For a user who chose a vessel, and may not have meant its wall.

namespace orbpack::job {

/// A notice for a job that has filled the container, if that holds more than its own volume.
std::vector<std::string> hint_after_success(const ContainerShape& container);

/// A notice for a job that has failed, if the container holds anything to speak of.
std::vector<std::string> hint_after_failure(const ContainerShape& container);

/// The refusal, with that notice at its end.
DoesNotFit with_hint(const DoesNotFit& refusal, const ContainerShape& container);

/// The volume that the container holds, if it looks like a vessel.
std::optional<double> capacity_of(const ContainerShape& container);

}  // namespace orbpack::job
