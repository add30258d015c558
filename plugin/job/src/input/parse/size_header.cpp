#include "input/parse/size_header.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "orbpack/errors.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// What a column of sizes may be called. Of several, the first kind in this order is read.
enum class SizeName { diameter, radius, opening, size, sieve };

/// What one heading says.
class SizeHeading {
 public:
  explicit SizeHeading(std::string_view text) : text_(text), words_(words_of(text)) {}

  bool in_percent() const {
    return text_.find('%') != std::string_view::npos || has("percent percentage pct perc");
  }

  std::optional<SizeAmount> amount() const {
    const bool share = in_percent() || has("share fraction proportion");
    const bool counts = has("count counts quantity qty pcs number n balls");
    const bool cumulative = has("cumulative cum passing pass finer undersize oversize coarser");
    if (share && counts) return cumulative ? std::nullopt : std::optional(SizeAmount::number_share);
    if (cumulative) {
      if (has("passing pass finer undersize")) return SizeAmount::passing;
      return has("retained oversize coarser") ? std::optional(SizeAmount::oversize) : std::nullopt;
    }
    if (share && !(size_word() && has("fraction") && !in_percent())) return SizeAmount::share;
    if (has("mass weight wt retained") && (has("retained") || !size_word()))
      return SizeAmount::mass;
    if (!size_word() && (counts || has("amount"))) return SizeAmount::count;
    return std::nullopt;
  }

  /// A sieve's number, which is its mesh, is no length.
  std::optional<SizeName> size() const {
    if (amount() || has("no nr number mass weight") || text_.ends_with('#')) return std::nullopt;
    const auto name = size_word();
    return has("mesh") && name > SizeName::opening ? std::nullopt : name;
  }

  bool of_sieves() const { return has("opening aperture sieve screen"); }

 private:
  std::optional<SizeName> size_word() const {
    if (has("diameter diameters dia diam d \u00F8 \u00D8")) return SizeName::diameter;
    if (has("radius radii r")) return SizeName::radius;
    if (has("opening aperture")) return SizeName::opening;
    if (has("size sizes")) return SizeName::size;
    if (has("sieve screen")) return SizeName::sieve;
    return std::nullopt;
  }

  bool has(std::string_view choices) const {
    const auto wanted = split(choices, ' ');
    return std::find_first_of(words_.begin(), words_.end(), wanted.begin(), wanted.end()) !=
           words_.end();
  }

  std::string_view text_;
  std::vector<std::string> words_;
};

/// The columns of each meaning, the preferred meaning first.
struct SizeColumns {
  explicit SizeColumns(const Cells& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const SizeHeading heading(cells[i]);
      if (const auto name = heading.size()) sizes[*name].push_back(i);
      if (const auto kind = heading.amount()) amounts[*kind].push_back(i);
    }
  }

  std::map<SizeName, std::vector<std::size_t>> sizes;
  std::map<SizeAmount, std::vector<std::size_t>> amounts;
};

std::size_t only_column(const std::vector<std::size_t>& columns, const Cells& cells) {
  if (columns.size() == 1) return columns[0];
  throw InputError(fmt::format("both {} and {} may be meant; remove one",
                               excerpt(cells[columns[0]]), excerpt(cells[columns[1]])));
}

/// Of running totals in grams and in percent, the second.
std::vector<std::size_t> percent_first(std::vector<std::size_t> columns, const Cells& cells) {
  const auto plain = [&](std::size_t column) { return !SizeHeading(cells[column]).in_percent(); };
  if (!std::ranges::all_of(columns, plain)) std::erase_if(columns, plain);
  return columns;
}

}  // namespace

std::optional<char> size_header_separator(std::string_view line) {
  for (const char separator : separators) {
    if (separator == ' ' && line.find_first_of(";\t|,") != std::string_view::npos) break;
    const SizeColumns columns(header_cells(line, separator));
    if (!columns.sizes.empty() && !columns.amounts.empty()) return separator;
  }
  return std::nullopt;
}

SizeHeader read_size_header(const Line& line, char separator) try {
  const Cells cells = header_cells(line.text, separator);
  const SizeColumns columns(cells);
  const auto& [name, sizes] = *columns.sizes.begin();
  const auto& [kind, amounts] = *columns.amounts.begin();
  const std::size_t size = only_column(sizes, cells);
  const std::size_t amount = only_column(percent_first(amounts, cells), cells);
  return {separator,
          cells.size(),
          {size, unit_of(cells[size])},
          name == SizeName::radius,
          SizeHeading(cells[size]).of_sieves(),
          kind,
          {amount, SizeHeading(cells[amount]).in_percent() ? 0.01 : 1},
          cells[amount],
          columns.amounts.size() > 1};
} catch (const InputError& error) {
  throw InputError(fmt::format("in the header on line {}, {}", line.number, error.what()));
}

}  // namespace orbpack::job
