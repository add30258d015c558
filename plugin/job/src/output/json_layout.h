#pragma once

#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <string_view>

#include "orbpack/saved_nest.h"

// What the JSON of all results shares. Numbers have the 17 digits that the format promises.

namespace orbpack::job {

using Json = nlohmann::ordered_json;

/// An object's start, with a field on each line.
std::string opened(const Json& object);
/// A further field of an opened object, with an item on each line.
std::string list_field(std::string_view name, const Json& items);
/// A whole object, with a field on each line.
std::string document(const Json& object);

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

const char* reason_name(StopReason reason);
/// Three rows of four numbers.
Json matrix_json(const Pose& pose);

/// Adds each violation to the list of its type in a verdict, with its things numbered from 1.
void add_violations(Json& verdict, std::span<const Violation> violations);

}  // namespace orbpack::job
