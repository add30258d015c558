#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>

#include "orbpack/saved_shaping.h"

namespace orbpack::job {

/// From the "container" of a result, in its unit. Nothing if that names no "source". Throws
/// InputError.
std::optional<SavedShaping> parse_shaping(const nlohmann::json& container);

}  // namespace orbpack::job
