#include "input/parse/table_lengths.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "input/parse/csv_layout.h"
#include "input/parse/quantity.h"
#include "orbpack/errors.h"
#include "orbpack/length_units.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// With a decimal point and plain fractions, and without the sign for "about".
std::string plain_length(std::string_view cell) {
  static constexpr auto spellings =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"\u00BC", " 1/4"},
                                                                    {"\u00BD", " 1/2"},
                                                                    {"\u00BE", " 3/4"},
                                                                    {"\u215B", " 1/8"},
                                                                    {"\u215C", " 3/8"},
                                                                    {"\u215D", " 5/8"},
                                                                    {"\u215E", " 7/8"},
                                                                    {"\u2044", "/"},
                                                                    {"\u00A0", " "},
                                                                    {"\u2032", "'"},
                                                                    {"\u2019", "'"},
                                                                    {"''", "\""},
                                                                    {"- ", "-"},
                                                                    {" -", "-"},
                                                                    {"  ", " "},
                                                                    {",", "."},
                                                                    {"~", ""}});
  std::string text(cell);
  for (const auto& [typed, plain] : spellings) {
    for (int times = 0; times < 2; ++times) {
      if (const auto at = text.find(typed); at != std::string::npos) {
        text.replace(at, typed.size(), plain);
      }
    }
  }
  return std::string(trim(text));
}

}  // namespace

std::optional<double> heading_unit(std::string_view heading) {
  const std::size_t open = heading.find_first_of("([");
  const std::string_view bracket = open == std::string_view::npos ? "" : heading.substr(open + 1);
  const std::string_view inside = trim(bracket.substr(0, bracket.find_first_of(")]")));
  if (const auto unit = millimetres_in(inside)) return unit;
  const std::vector<std::string> words = words_of(heading);
  const auto last = words.size() > 1 ? millimetres_in(words.back()) : std::nullopt;
  // One letter is a symbol, as in "Length (L)", and a long word is a remark.
  if (last || inside.size() != 2) return last;
  throw InputError(fmt::format("in the heading {}, {} is no unit that is known", excerpt(heading),
                               excerpt(inside)));
}

TableLengths::Length TableLengths::read(std::string_view cell, std::optional<double> unit,
                                        std::size_t line) {
  const std::string text = plain_length(cell);
  const std::size_t end = text.find_last_of("0123456789") + 1;
  marks_.note(cell.substr(0, cell.find_last_of("0123456789") + 1), line);

  if (const std::size_t foot = text.find('\''); foot < end) {
    std::string inches = text.substr(text.find_first_not_of(" -", foot + 1));
    if (end == text.size()) inches += units::in.symbol;
    const double whole = parse_length(text.substr(0, foot + 1)) + parse_length(inches);
    return {whole / units::in.millimetres, units::in.millimetres};
  }
  const double typed = parse_positive_length(text);
  const bool may_group = end == 5 && cell[1] == '.' && typed >= 1;
  if (const auto own = millimetres_in(text.substr(end))) return {typed / *own, own, may_group};
  has_bare_ = has_bare_ || !unit;
  has_bare_fraction_ = has_bare_fraction_ || (!unit && text.find('/') != std::string::npos);
  return {typed, unit, may_group};
}

TableLengths::Length TableLengths::read_side(std::string_view cell, std::optional<double> unit,
                                             std::size_t line) {
  const Length length = read(cell, unit, line);
  if (!side_unit_) side_unit_ = length.unit;
  return length;
}

double TableLengths::bare_unit(std::optional<double> asked, char separator,
                               std::vector<std::string>& notices) const {
  marks_.check(separator);
  if (asked || !has_bare_) return asked.value_or(1);
  const double guess = has_bare_fraction_ ? units::in.millimetres : side_unit_.value_or(1);
  if (guess == 1) return 1;
  notices.push_back(
      fmt::format("numbers with no unit are taken as {}, since {}; --unit says otherwise",
                  std::ranges::find(units::all, guess, &LengthUnit::millimetres)->plural,
                  has_bare_fraction_ ? "there are fractions" : "other sizes are"));
  return guess;
}

}  // namespace orbpack::job
