#include "input/parse/size_list.h"

#include <fmt/core.h>

#include <string>
#include <vector>

#include "input/parse/quantity.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// Runs `parse`, and names in its refusal the part of the list that it reads.
auto parsed_in(std::string_view item, std::string_view what, const auto& parse) try {
  return parse();
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: the {} {}", excerpt(item), what, error.what()));
}

double diameter_in(std::string_view item, std::string_view text) {
  return parsed_in(item, "diameter", [&] { return parse_positive_length(text); });
}

Sizes parse_distribution(std::string_view text, std::size_t colon) {
  const std::string name = lower_case(trim(text.substr(0, colon)));
  const auto lengths = split(text.substr(colon + 1), ',');
  if (name == "uniform" && lengths.size() == 2) {
    return UniformSizes{diameter_in(text, lengths[0]), diameter_in(text, lengths[1])};
  }
  if (name == "lognormal" && lengths.size() == 2) {
    return LognormalSizes{diameter_in(text, lengths[0]),
                          parsed_in(text, "deviation", [&] { return parse_length(lengths[1]); })};
  }
  throw InputError(
      fmt::format("{} is neither uniform:LEAST,GREATEST nor lognormal:MEAN,SD", excerpt(text)));
}

/// Adds "10x20" to the counts, or "10:70%" to the shares.
void add_size(std::string_view item, SizeCounts& counts, SizeShares& shares) {
  if (const std::size_t colon = item.find(':'); colon != std::string_view::npos) {
    shares.push_back({diameter_in(item, item.substr(0, colon)), parsed_in(item, "share", [&] {
                        return parse_share(item.substr(colon + 1));
                      })});
    return;
  }
  for (const std::string_view times : {"x", "X", "*", "\u00D7"}) {
    const std::size_t sign = item.find(times);
    if (sign == std::string_view::npos) continue;
    const auto count = [&] {
      return parse_whole_number(item.substr(sign + times.size()), 0, max_balls);
    };
    counts.push_back({diameter_in(item, item.substr(0, sign)), parsed_in(item, "count", count)});
    return;
  }
  throw InputError(fmt::format(
      "{} is neither a diameter with a count, as in 10x20, nor one with a share, as in 2.5:70%",
      excerpt(item)));
}

bool starts_with_number(std::string_view text) { return take_number(text).has_value(); }

}  // namespace

bool is_size_list(std::string_view text) {
  const std::string lower = lower_case(trim(text));
  for (const char* table : {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".ods"}) {
    if (lower.ends_with(table)) return false;
  }
  return starts_with_number(lower) || lower.find(':') < lower.find('/') || lower == "uniform" ||
         lower == "lognormal";
}

Sizes parse_size_list(std::string_view text) {
  text = trim(text);
  if (!starts_with_number(text)) return parse_distribution(text, text.find(':'));
  if (text.find_first_of(",:xX*\u00D7") == std::string_view::npos) {
    return one_size(parse_positive_length(text));
  }
  const auto items = split(text, ',');
  if (items.size() > max_sizes) {
    throw InputError(fmt::format("has more than the limit of {} sizes", max_sizes));
  }
  SizeCounts counts;
  SizeShares shares;
  for (const std::string_view item : items) add_size(trim(item), counts, shares);
  if (counts.empty()) return shares;
  if (shares.empty()) return counts;
  throw InputError(fmt::format("{} mixes counts and shares; give one kind", excerpt(text)));
}

}  // namespace orbpack::job
