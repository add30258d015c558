#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace orbpack::job {

/// The millimetres in a unit of length, by any of its usual names.
std::optional<double> millimetres_in(std::string_view unit);

// Values as people type them. Each function throws InputError, quoting the text.

/// The millimetres in a unit of length.
double parse_unit(std::string_view text);

/// Millimetres, from "2.5", "2 cm", "1/4in" or "1 1/4 in". Never negative.
double parse_length(std::string_view text);
double parse_positive_length(std::string_view text);
/// A length that may have a minus sign.
double parse_coordinate(std::string_view text);

/// Seconds, from "90", "90s", "1.5 min" or "2h". Positive.
double parse_duration(std::string_view text);

double parse_positive_number(std::string_view text);

/// A share of a whole, from "0.7" or "70%". From 0 to 1.
double parse_share(std::string_view text);

/// From "1000" or "1e3".
std::uint64_t parse_whole_number(std::string_view text, std::uint64_t least, std::uint64_t most);

}  // namespace orbpack::job
