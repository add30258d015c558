#pragma once

#include <optional>
#include <variant>

#include "orbpack/outcome.h"
#include "orbpack/request.h"

// Makes the container of a request, for any verb. Each function throws InputError, and the request
// hears the notices.

namespace orbpack::job {

/// The request's container, or a list of its solids if there are several and it names none.
std::variant<ContainerShape, Survey> open_or_list(const Request& request);

/// Where the request says nothing, the container is shaped as a saved result of that shape was.
ContainerShape open_container(const Request& request, const std::optional<SavedShaping>& saved);

ContainerShape scaled(const ContainerShape& container, const Scaling& scaling);

}  // namespace orbpack::job
