#include "input/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

bool ends_line(char c) { return c == '\n' || c == '\r'; }
bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }

}  // namespace

bool Words::next_line() {
  if (line_++ == 0) return !rest_.empty();
  const auto end = std::find_if(rest_.begin(), rest_.end(), ends_line);
  rest_.remove_prefix(end - rest_.begin());
  if (!rest_.empty()) rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
  return !rest_.empty();
}

std::string_view Words::word() {
  for (;; next_line()) {
    while (!rest_.empty() && is_blank(rest_[0]) && !ends_line(rest_[0])) rest_.remove_prefix(1);
    if (!rest_.starts_with("\\\n") && !rest_.starts_with("\\\r")) break;
  }
  std::size_t length = 0;
  while (length < rest_.size() && !is_blank(rest_[length]) && rest_[length] != '#') ++length;
  const std::string_view found = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return found;
}

std::string_view Words::next_word() {
  if (line_ == 0) next_line();
  do {
    if (const std::string_view found = word(); !found.empty()) return found;
  } while (next_line());
  throw InputError("it is cut off");
}

double Words::coordinate(std::string_view found) const {
  std::string_view digits = found.substr(found.starts_with('+') ? 1 : 0);
  std::string with_point;  // Some exporters follow their locale and write decimal commas.
  if (const auto comma = digits.find(','); comma != std::string_view::npos) {
    with_point = digits;
    with_point[comma] = '.';
    digits = with_point;
  }
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || !std::isfinite(value)) {
    fail("a finite coordinate", found);
  }
  return value;
}

std::size_t Words::index(std::string_view found, std::size_t end, std::string_view what) const {
  std::size_t value = 0;
  const auto [last, error] = std::from_chars(found.data(), found.data() + found.size(), value);
  if (error != std::errc() || last != found.data() + found.size() || value >= end)
    fail(what, found);
  return value;
}

void Words::fail(std::string_view fault, std::string_view found) const {
  constexpr std::size_t longest_quote = 30;
  throw InputError(fmt::format("line {} has '{}' in place of {}", line_,
                               readable_name(found.substr(0, longest_quote)), fault));
}

bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::ranges::equal(word, keyword, [](char a, char b) { return (a | ' ') == b; });
}

}  // namespace orbpack
