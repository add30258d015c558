#include "input/parse/quantity.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <string>

#include "orbpack/errors.h"
#include "orbpack/length_units.h"
#include "orbpack/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

constexpr std::string_view length_unit_list = "um, mm, cm, m, in or ft";

using SizeOfUnit = std::optional<double> (*)(std::string_view);

std::optional<double> seconds_in(std::string_view unit) {
  const std::string name = lower_case(trim(unit));
  if (name == "s" || name == "sec") return 1;
  if (name == "m" || name == "min") return 60;
  return name == "h" ? std::optional(3600.0) : std::nullopt;
}

std::optional<double> share_in(std::string_view unit) {
  return trim(unit) == "%" ? std::optional(0.01) : std::nullopt;
}

std::optional<double> no_unit(std::string_view) { return std::nullopt; }

[[noreturn]] void refuse(std::string_view text, std::string_view why) {
  throw InputError(fmt::format("{} {}", excerpt(text), why));
}

bool is_whole(double value) { return value == std::floor(value); }

/// Takes "/4", and returns 4.
std::optional<double> take_denominator(std::string_view& text) {
  if (!text.starts_with('/')) return std::nullopt;
  std::string_view rest = text.substr(1);
  const auto denominator = take_number(rest);
  if (!denominator || !std::isfinite(*denominator) || *denominator <= 0) return std::nullopt;
  text = rest;
  return denominator;
}

/// Takes a decimal, a fraction, or a whole number and a fraction as in "1 1/4" and "1-1/4".
std::optional<double> take_amount(std::string_view& text) {
  const auto first = take_number(text);
  if (!first) return std::nullopt;
  if (const auto denominator = take_denominator(text)) return *first / *denominator;
  if (!is_whole(*first) || !(text.starts_with(' ') || text.starts_with('-'))) return first;

  std::string_view rest = text.substr(1);
  const auto numerator = take_number(rest);
  const auto denominator = take_denominator(rest);
  if (!numerator || !denominator || *numerator < 0 || *numerator >= *denominator) return first;
  text = rest;
  return *first + std::copysign(*numerator / *denominator, *first);
}

/// An amount that is finite and not negative, times its unit if it has one.
double parse_quantity(std::string_view text, SizeOfUnit size_of, std::string_view hint) {
  if (text.find(',') != std::string_view::npos) {
    refuse(text, "has a comma; write a decimal point, and no thousands separator");
  }
  std::string_view rest = trim(text);
  const auto amount = take_amount(rest);
  const auto size = rest.empty() ? 1 : size_of(rest);
  if (!amount || !size || !std::isfinite(*amount * *size)) refuse(text, hint);
  if (*amount < 0) refuse(text, "is negative");
  return std::abs(*amount) * *size;
}

double positive(double value, std::string_view text) {
  if (value == 0) refuse(text, "is zero, and must be positive");
  return value;
}

}  // namespace

std::optional<double> millimetres_in(std::string_view unit) {
  const auto found = length_unit(lower_case(trim(unit)));
  return found ? std::optional(found->millimetres) : std::nullopt;
}

double parse_unit(std::string_view text) {
  if (const auto size = millimetres_in(text)) return *size;
  refuse(text, fmt::format("is not a unit; use {}", length_unit_list));
}

double parse_length(std::string_view text) {
  const double length = parse_quantity(
      text, millimetres_in,
      fmt::format("is not a length; write a number, alone or with {}", length_unit_list));
  if (length != 0 && (length < min_length || length > max_length)) {
    refuse(text, fmt::format("is beyond the limits of a length, {:g} to {:g} mm", min_length,
                             max_length));
  }
  return length;
}

double parse_positive_length(std::string_view text) { return positive(parse_length(text), text); }

double parse_coordinate(std::string_view text) {
  text = trim(text);
  return text.size() > 1 && text.starts_with('-') ? 0 - parse_length(text.substr(1))
                                                  : parse_length(text);
}

double parse_duration(std::string_view text) {
  constexpr std::string_view hint = "is not a time; write seconds, or a number with s, min or h";
  return positive(parse_quantity(text, seconds_in, hint), text);
}

double parse_positive_number(std::string_view text) {
  return positive(parse_quantity(text, no_unit, "is not a number"), text);
}

double parse_share(std::string_view text) {
  const double share = parse_quantity(text, share_in, "is not a share, such as 0.7 or 70%");
  if (share > 1) refuse(text, "is more than the whole; write a share as 0.7 or as 70%");
  return share;
}

std::uint64_t parse_whole_number(std::string_view text, std::uint64_t least, std::uint64_t most) {
  const auto refuse_above = [&] { refuse(text, fmt::format("is above the limit of {}", most)); };
  std::string_view rest = trim(text);
  const char* const last = rest.data() + rest.size();

  // Plain digits are read as an integer, because a double cannot hold every seed.
  std::uint64_t whole = 0;
  const auto [end, error] = std::from_chars(rest.data(), last, whole);
  if (error != std::errc() || end != last) {
    // "1.000" is a thousand to some people and one to others.
    const bool grouped = rest.find_first_of("eE") == std::string_view::npos && rest.size() > 4 &&
                         rest[rest.size() - 4] == '.';
    const auto value = take_number(rest);
    if (!value || !rest.empty() || !is_whole(*value) || grouped) {
      refuse(text, "is not a whole number in plain digits");
    }
    if (*value < 0) refuse(text, "is negative");
    if (*value >= 0x1p64) refuse_above();
    whole = static_cast<std::uint64_t>(*value);
  }
  if (whole < least) refuse(text, fmt::format("is too small; it must be at least {}", least));
  if (whole > most) refuse_above();
  return whole;
}

}  // namespace orbpack::job
