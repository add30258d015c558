#include "support/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>

namespace orbpack::job {
namespace {

using namespace std::string_view_literals;

/// The bytes of the printable UTF-8 character that starts the text; 0 if there is none.
std::size_t printable_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const std::size_t length = std::countl_one(byte(0));
  if (length == 0) return byte(0) >= ' ' && byte(0) != 0x7F ? 1 : 0;
  if (length == 1 || length > 4 || length > text.size()) return 0;

  std::uint32_t code = byte(0) & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (std::countl_one(byte(i)) != 1) return 0;
    code = code << 6 | (byte(i) & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 3> least_code = {0xA0, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return code >= least_code[length - 2] && code <= 0x10FFFF && !surrogate ? length : 0;
}

bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

}  // namespace

std::string_view trim(std::string_view text) {
  constexpr std::array spaces = {" "sv, "\t"sv, "\r"sv, "\n"sv, "\u00A0"sv, "\u202F"sv, "\u200B"sv};
  const auto graphic = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t before = 0; !text.empty() && before != text.size();) {
    if (graphic(text.front()) && graphic(text.back())) break;
    before = text.size();
    for (const std::string_view space : spaces) {
      take(text, space);
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (;;) {
    const std::size_t end = text.find(separator);
    parts.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string printable(std::string_view text) {
  std::string line;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    line += length > 0 ? text.substr(0, length) : "?";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return line;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t most_bytes = 60;
  return fmt::format("'{}{}'", printable(text.substr(0, most_bytes)),
                     text.size() > most_bytes ? "..." : "");
}

std::optional<double> take_number(std::string_view& text) {
  std::string_view rest = text;
  const bool negative = take(rest, "-") || take(rest, "\u2212");
  if (!negative) take(rest, "+");
  if (rest.empty() || rest.starts_with('-')) return std::nullopt;

  double value = 0;
  const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
  if (error != std::errc()) return std::nullopt;
  text = rest.substr(end - rest.data());
  return negative ? -value : value;
}

std::string listed(std::span<const std::string> items, std::size_t most) {
  if (items.size() < 2) return items.empty() ? "" : items.front();
  const std::size_t first = std::min(items.size() - 1, most);
  const std::size_t rest = items.size() - first;
  return fmt::format("{} and {}", fmt::join(items.first(first), ", "),
                     rest == 1 ? items.back() : fmt::format("{} more", rest));
}

std::vector<std::string> in_quotes(std::vector<std::string> items) {
  for (std::string& item : items) item = fmt::format("'{}'", item);
  return items;
}

}  // namespace orbpack::job
