#include "input/parse/size_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "input/parse/decimal_marks.h"
#include "input/parse/quantity.h"
#include "input/parse/size_header.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

struct SizeRow {
  double diameter;  ///< 0 for the pan below the finest sieve.
  double amount;
  std::size_t line;
};

bool has_two_numbers(std::string_view line, char separator) {
  Cells cells;
  split_cells(line, separator, cells);
  return std::ranges::count_if(cells, [](auto cell) { return take_number(cell).has_value(); }) > 1;
}

/// Leaves `lines` below the header: the last line before the numbers that reads as one, since a
/// title may well speak of sizes and percentages.
SizeHeader find_size_header(Lines& lines) {
  std::optional<std::pair<Line, char>> found;
  Lines ahead = lines;
  for (std::size_t looked = 0; looked <= most_title_lines; ++looked) {
    const auto line = ahead.next();
    if (!line || (found && has_two_numbers(line->text, found->second))) break;
    if (const auto separator = size_header_separator(line->text)) {
      found = {*line, *separator};
      lines = ahead;
    }
  }
  if (found) return read_size_header(found->first, found->second);
  throw InputError(
      "it has no header that names the columns diameter and count, or diameter and percent");
}

/// Reads the rows below a header.
class SizeRows {
 public:
  explicit SizeRows(const SizeHeader& header) : header_(header) {}

  void read(const Line& line) {
    if (is_comment(line.text) && !has_two_numbers(line.text, header_.separator)) return;
    if (trim(line.text).starts_with("# ")) return;
    line_ = line.number;
    split_cells(line.text, header_.separator, cells_);
    if (has_label({"total", "totals", "sum"})) return;
    if (line.text.find_first_of("0123456789") == std::string_view::npos && take_words(line)) return;
    if (cells_.size() > header_.width) {
      throw InputError(fmt::format("line {} has {} columns, but the header has {}", line_,
                                   cells_.size(), header_.width));
    }
    const bool pan =
        has_label({"pan", "receiver"}) && cell_number(cell(header_.diameter)).value_or(0) == 0;
    if (pan && cell(header_.amount).find_first_of("0123456789") == std::string_view::npos) return;
    rows_.push_back({pan ? 0 : diameter(), amount(), line_});
    if (rows_.size() > max_sizes) {
      throw InputError(fmt::format("it has more than the limit of {} sizes", max_sizes));
    }
  }

  std::vector<SizeRow> finish() && {
    marks_.check(header_.separator);
    return std::move(rows_);
  }

 private:
  std::string_view cell(const Column& column) const {
    return column.index < cells_.size() ? cells_[column.index] : "";
  }

  /// Whether a cell of the row is one of these words, also as in "Total mass (g)".
  bool has_label(std::initializer_list<std::string_view> labels) const {
    return std::ranges::any_of(cells_, [&](std::string_view text) {
      const auto words = words_of(text.substr(0, text.find_first_of("([")));
      if (words.empty() || std::ranges::count(labels, words[0]) == 0) return false;
      return words.size() == 1 || words[1] == "mass" || words[1] == "weight";
    });
  }

  /// Takes in a row of units, as in "um,%", or the header again, as in tables that were joined.
  bool take_words(const Line& line) {
    if (size_header_separator(line.text)) return true;
    const auto words = words_of(cell(header_.diameter));
    const auto unit = words.size() == 1 ? millimetres_in(words[0]) : std::nullopt;
    if ((!unit && !words.empty()) || !rows_.empty()) return false;
    header_.diameter.factor = unit.value_or(header_.diameter.factor);
    if (cell(header_.amount).find('%') != std::string_view::npos) header_.amount.factor = 0.01;
    return true;
  }

  /// `parse` takes the cell's text, with a decimal point.
  double parsed(const Column& column, std::string_view what, const auto& parse) {
    const std::string_view typed = cell(column);
    if (typed.empty()) throw InputError(fmt::format("line {} has no {}", line_, what));
    marks_.note(typed.substr(0, typed.find_last_of("0123456789") + 1), line_);
    std::string text(typed);
    if (std::ranges::count(text, ',') == 1 && !text.ends_with(',')) text[text.find(',')] = '.';
    try {
      return parse(text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("on line {}, the {} {}", line_, what, error.what()));
    }
  }

  double diameter() {
    return parsed(header_.diameter, "size", [&](const std::string& text) {
      // A sieve of size 0 is the pan.
      const double length = header_.sieves ? parse_length(text) : parse_positive_length(text);
      const bool bare = text.back() == '.' || (text.back() >= '0' && text.back() <= '9');
      return length * (header_.radii ? 2 : 1) * (bare ? header_.diameter.factor : 1);
    });
  }

  double amount() {
    if (header_.kind == SizeAmount::count) {
      return parsed(header_.amount, "count", [&](std::string_view text) {
        const bool no_fraction = text.ends_with(".0") || text.ends_with(".00");
        return static_cast<double>(
            parse_whole_number(no_fraction ? text : cell(header_.amount), 0, max_balls));
      });
    }
    return parsed(header_.amount, "amount", [&](std::string_view text) {
      if (text.ends_with('%')) return parse_share(text);
      const double value = cell_number(text).value_or(NAN);
      if (value >= 0 && value <= max_length) return value * header_.amount.factor;
      throw InputError(excerpt(text) + (value < 0 ? " is negative" : " is not a plain number"));
    });
  }

  SizeHeader header_;
  std::vector<SizeRow> rows_;
  DecimalMarks marks_;
  Cells cells_;
  std::size_t line_ = 0;
};

double total_of(const std::vector<SizeRow>& rows) {
  double total = 0;
  for (const SizeRow& row : rows) total += row.amount;
  return total;
}

/// Turns running totals into what each sieve retains, the pan included.
void take_differences(std::vector<SizeRow>& rows, SizeAmount kind) {
  std::erase_if(rows, [](const SizeRow& row) { return row.diameter == 0; });
  std::ranges::stable_sort(rows, std::greater(), &SizeRow::diameter);
  double above = 1;
  for (SizeRow& row : rows) {
    const double passing = kind == SizeAmount::passing ? row.amount : 1 - row.amount;
    if (passing > above || passing < 0) {
      throw InputError(fmt::format(
          "on line {}, the running total is out of order, or is no percentage from 0 to 100",
          row.line));
    }
    row.amount = std::exchange(above, passing) - passing;
  }
  rows.push_back({0, above, 0});
}

/// Shares of the volume that add up to what the table's own do.
SizeShares shares_of(std::vector<SizeRow> rows, SizeAmount kind,
                     std::vector<std::string>& notices) {
  if (kind == SizeAmount::passing || kind == SizeAmount::oversize) take_differences(rows, kind);
  const double total = total_of(rows);
  std::erase_if(rows, [](const SizeRow& row) { return row.diameter == 0; });
  if (total_of(rows) == 0) throw InputError("it lists no balls");
  if (const double pan = 1 - total_of(rows) / total; pan > 1e-9) {
    notices.push_back(fmt::format(
        "the {:.3g}% that pass the finest sieve have no size, and are left out", 100 * pan));
  }
  if (kind == SizeAmount::number_share) {
    for (SizeRow& row : rows) row.amount *= std::pow(row.diameter, 3);
  }
  const double sum = total_of(rows);
  if (sum == 0) throw InputError("it lists no balls");
  SizeShares shares;
  for (const SizeRow& row : rows) {
    shares.push_back({row.diameter, row.amount / sum * (kind == SizeAmount::mass ? 1 : total)});
  }
  return shares;
}

}  // namespace

SizeTable parse_size_table(std::string_view bytes) {
  std::string storage;
  Lines lines(text_of(bytes, storage));
  const SizeHeader header = find_size_header(lines);
  SizeRows reader(header);
  while (const auto line = lines.next()) reader.read(*line);
  std::vector<SizeRow> rows = std::move(reader).finish();
  if (rows.empty()) throw InputError("it lists no sizes");

  SizeTable table;
  if (header.other_amounts) {
    table.notices.push_back(fmt::format("the amounts of the sizes are those in the column {}",
                                        excerpt(header.amount_heading)));
  }
  if (header.sieves || header.kind >= SizeAmount::passing) {
    table.notices.emplace_back("what a sieve retains becomes balls as large as its opening");
  }
  if (header.kind != SizeAmount::count) {
    table.sizes = shares_of(std::move(rows), header.kind, table.notices);
    return table;
  }
  SizeCounts counts;
  for (const SizeRow& row : rows) {
    if (row.diameter > 0) {
      counts.push_back({row.diameter, static_cast<std::size_t>(row.amount)});
    } else if (row.amount > 0) {
      throw InputError(fmt::format("on line {}, the balls have no size", row.line));
    }
  }
  table.sizes = std::move(counts);
  return table;
}

}  // namespace orbpack::job
