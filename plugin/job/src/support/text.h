#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace orbpack::job {

/// Without the spaces at either end, no-break spaces included.
std::string_view trim(std::string_view text);

std::string lower_case(std::string_view text);

std::vector<std::string_view> split(std::string_view text, char separator);

/// The text as one line of valid UTF-8: control characters and stray bytes become '?'.
std::string printable(std::string_view text);

/// A printable start of the text in quotes, for a message.
std::string excerpt(std::string_view text);

/// The number that starts the text, which is left with the rest. It may be infinite or NaN.
std::optional<double> take_number(std::string_view& text);

/// "a, b and c", or beyond `most` of them, "a, b and 7 more".
std::string listed(std::span<const std::string> items, std::size_t most = 20);
std::vector<std::string> in_quotes(std::vector<std::string> items);

}  // namespace orbpack::job
